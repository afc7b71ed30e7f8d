// Memory that is reached under another type, from its middle or through a stored
// pointer is followed to where it leaks.
// RUN: %status 1 %unhurried %s -- -w > %t
// RUN: %finished %s --implicit-check-not=proved: < %t

#include <checkdp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define CLAIM DP_CLAIM(1) DP_DIFFERS(x, 1)
DP_RELEASE void publish(const void *);

// CHECK: the returned value may differ between the two runs (line [[#@LINE+1]])
CLAIM long punned(double x) { return *(long *)&x + 1; }

union either { double real; long whole; };
// CHECK: refuted: 'overlaid'
// CHECK: event: u->real ==
CLAIM void overlaid(double x, union either *u) { u->real = x; }

// CHECK: refuted: 'untyped'
// CHECK: event: *(double *){{.*}}out{{.*}} ==
CLAIM void untyped(double x, void *out) { *(double *)out = x; }

// CHECK: refuted: 'fresh'
// CHECK: event: *return ==
CLAIM int *fresh(int x) { int *p = malloc(sizeof *p); *p = x; return p; }

// CHECK: one run may leave this loop while the other goes on (line [[#@LINE+1]])
CLAIM void repeated(int x) { while (x--) free(malloc(4)); }

// CHECK: refuted: 'partial'
// CHECK: event: return ==
CLAIM int partial(int x, size_t bytes) { int a[2] = {0, x}; memset(a, 0, bytes); return a[1]; }

// CHECK: 'the write to the buffer of sprintf' {{.*}} may differ between the two runs (line [[#@LINE+1]])
CLAIM void reused(int x) { char text[8]; text[7] = x; sprintf(text, "a"); puts(text); }

// CHECK: refuted: 'offset'
// CHECK: event: return ==
DP_CLAIM(1) DP_ALL_DIFFER(a + 1, 2, 1) int offset(int *a) { return a[1]; }

struct answer { double age; union { char text[8]; long number; } given; };
// CHECK: refuted: 'printed'
// CHECK: event: element 0 of the 1st argument of the 1st call of puts ==
DP_CLAIM(1) DP_REQUIRES(n > 0) DP_REPLACE_ONE(r, n)
void printed(const struct answer *r, int n) { puts(r[0].given.text); }

double cells[4];
static double *const last = &cells[3];
// CHECK: refuted: 'from_the_end'
// CHECK: event: cells[{{[123]}}] ==
CLAIM void from_the_end(double x) { double t[4] = {0, x, x, x}; memcpy(last - 3, t, sizeof t); }

struct { double a[4], b[4]; } halves;
static double *const middle = halves.a + 4;
// CHECK: refuted: 'back'
// CHECK: event: return ==
DP_CLAIM(1) DP_ALL_DIFFER(halves.a, 4, 1) double back(void) { return middle[-1]; }

double secret;
struct { double *to; } view = {&secret};
// CHECK: the arguments of 'publish' may differ between the two runs (line [[#@LINE+1]])
DP_CLAIM(1) DP_DIFFERS(secret, 1) void viewed(void) { publish(&view); }

CLAIM void labelled(double x, const char *const *names) {
  struct { const char *label; } message = {names[x > 0]};
  // CHECK: the arguments of 'publish' may differ between the two runs (line [[#@LINE+1]])
  publish(&message);
}

// CHECK: refuted: 'chained'
// CHECK: event: return ==
CLAIM int chained(int x) {
  char *last = 0, *this = 0;
  for (int i = 0; i < 2; i++) {
    last = this;
    this = __builtin_alloca(1);
    *this = i == 0 && x > 0;
  }
  return *last;
}
