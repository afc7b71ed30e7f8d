// A counterexample may not rest on memory that a native run does not read.
// RUN: %status 2 %unhurried %s 2>&1 | %finished %s --implicit-check-not=refuted

#include <checkdp.h>
#include <stdio.h>

DP_LAPLACE(0, scale) double laplace(double scale);
DP_RELEASE void one(const double *value);
DP_RELEASE void some(const double *values, int count);

// CHECK: cannot tell whether 'first_only'
// CHECK: no counterexample was found, but the arguments of 'one' may differ
DP_CLAIM(1) DP_DIFFERS(x, 1) void first_only(double x) {
  double pair[2] = {x + laplace(1), x};
  one(&pair[0]);
  some(pair, 1);
}

// CHECK: cannot tell whether 'past_the_end'
// CHECK: no counterexample was found, but the arguments of 'puts' may differ
DP_CLAIM(1) DP_DIFFERS(x, 1) void past_the_end(double x) {
  char text[4] = "a";
  text[2] = x > 0;
  puts(text);
}

struct row { double a[2], gap; };
// Natively, a[2] is the gap, and not the next row's first element.
// CHECK: proved: 'next_record'
DP_CLAIM(1) DP_DIFFERS(x, 1) DP_REQUIRES(k >= 0)
double next_record(double x, int k) {
  struct row rows[2] = {0};
  rows[1].a[0] = x;
  return rows[0].a[k];
}

DP_RELEASE void unnamed(const double *, const long double *);
DP_RELEASE void renamed(const double *entry, int count);
DP_RELEASE void tagged(const char *tag, ...);
// CHECK: cannot tell whether 'whatever_the_names'
// CHECK: no counterexample was found, but the arguments of 'unnamed' may differ
DP_CLAIM(1) DP_DIFFERS(x, 1) void whatever_the_names(double x) {
  double pair[2] = {x + laplace(1), x};
  long double wide = 0;
  unnamed(pair, &wide);
  renamed(pair, 1);
  tagged("pair", pair);
}
