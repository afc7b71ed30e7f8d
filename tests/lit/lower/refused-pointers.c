// Each of these leaks natively, through a pointer or a field that has no model.
// RUN: %status 3 %checkdp --emit=model %s -- -w 2> %t
// RUN: FileCheck %s < %t

#include <checkdp.h>
#include <stdio.h>
#include <string.h>

#define CLAIM DP_CLAIM(1) DP_DIFFERS(x, 1)
#define RECORDS DP_CLAIM(1) DP_REQUIRES(n > 0) DP_REPLACE_ONE(r, n)

CLAIM double range(const double *p, const double *end, double x) {
  // CHECK: :[[#@LINE+1]]:{{.*}}pointers into different objects are subtracted or compared
  while (p != end) p++;
  return x;
}

// CHECK: :[[#@LINE+1]]:{{.*}}pointers into different objects
CLAIM double adjacent(const double *a, const double *b, double x) { return a + 4 == b ? x : 0; }

extern int debug __attribute__((weak));
// CHECK: :[[#@LINE+1]]:{{.*}}the address of a weak symbol is tested
CLAIM double weak(double x) { return &debug ? 0 : x; }

struct answer { double age; union { char text[8]; long number; } given; };
// CHECK: :[[#@LINE+1]]:{{.*}}'r[].given' is part of a private record and may be released
RECORDS void printed(const struct answer *r, int n) { puts(r[0].given.text); }

struct person { double age; const char *name; };
// CHECK: :[[#@LINE+1]]:{{.*}}'r[].name' is part of a private record
RECORDS void cleared(struct person *r, int n) { for (int i = 0; i < n; i++) r[i].age = 0; }

DP_RELEASE void publish(const void *);
RECORDS void copied(const struct person *r, int n) {
  for (int i = 0; i < n; i++) {
    struct person copy = r[i];
    copy.age = 0;
    // CHECK: :[[#@LINE+1]]:{{.*}}released memory holds a pointer whose target is not known
    publish(&copy);
  }
}

double cells[4];
static double *const last = &cells[3];
// CHECK: :[[#@LINE+1]]:{{.*}}through a constant pointer into its middle
CLAIM void from_the_end(double x) { double t[4] = {0, x, x, x}; memcpy(last - 3, t, sizeof t); }

struct { double a[4], b[4]; } halves;
static double *const middle = halves.a + 4;
// CHECK: :[[#@LINE+1]]:{{.*}}is stepped through its fields
DP_CLAIM(1) DP_ALL_DIFFER(halves.a, 4, 1) double back(void) { return middle[-1]; }

double secret;
struct { double *to; } view = {&secret};
// CHECK: :[[#@LINE+1]]:{{.*}}a pointer in 'view' starts out aimed at 'secret'
DP_CLAIM(1) DP_DIFFERS(secret, 1) void viewed(void) { publish(&view); }


CLAIM void labelled(double x, const char *const *names) {
  struct { const char *label; } message = {names[x > 0]};
  // CHECK: :[[#@LINE+1]]:{{.*}}released memory holds a pointer whose target is not known
  publish(&message);
}

CLAIM int chained(int x) {
  char *last = 0, *this = 0;
  for (int i = 0; i < 2; i++) {
    last = this;
    // CHECK: :[[#@LINE+1]]:{{.*}}memory that is allocated in a loop
    this = __builtin_alloca(1);
    *this = i == 0 && x > 0;
  }
  return *last;
}
