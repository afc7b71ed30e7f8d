// Each wrong annotation is an error at its own place.
//
// RUN: %status 3 %checkdp %s | FileCheck %s

#include <checkdp.h>

struct row {
  double value;
  unsigned flag : 1;
};
double budget;
int next(void);

// CHECK: :[[@LINE+1]]:14: error: {{.*}}undeclared identifier 'epsilon'; did you mean 'eps'?
DP_CLAIM(2 * epsilon) DP_DIFFERS(x, 1) void parameter(double x, double eps) {}

// CHECK: :[[@LINE+1]]:10: error: {{.*}}'budgte'; did you mean 'budget'?
DP_CLAIM(budgte) DP_DIFFERS(x, 1) void global(double x) {}

// CHECK: :[[@LINE+1]]:27: error: {{.*}}no member named 'valeu' {{.*}}; did you mean 'value'?
DP_CLAIM(1) DP_DIFFERS(r->valeu, 1) void field(struct row *r) {}

// CHECK: :[[@LINE+1]]:1: error: {{.*}}DP_CLAIM takes 1 argument (epsilon) but has 2
DP_CLAIM(1, 1e-6) DP_DIFFERS(x, 1) void two_levels(double x) {}

// CHECK: :[[@LINE+1]]:1: error: {{.*}}expected expression
DP_CLAIM(1 +) DP_DIFFERS(x, 1) void unfinished(double x) {}

// CHECK: :[[@LINE+1]]:1: error: {{.*}}expected expression
DP_CLAIM(sizeof ::x) DP_DIFFERS(x, 1) void scoped(double x) {}

// CHECK: :[[@LINE+1]]:1: error: {{.*}}'1 2' is not an expression
DP_CLAIM(1 2) DP_DIFFERS(x, 1) void trailing(double x) {}

// CHECK: :[[@LINE+1]]:10: error: {{.*}}DP_CLAIM needs a number, but 'p' has type 'double *'
DP_CLAIM(p) DP_DIFFERS(x, 1) void pointer_level(double x, double *p) {}

// CHECK: :[[@LINE+1]]:27: error: {{.*}}'total' has type 'double'; use DP_DIFFERS
DP_CLAIM(1) DP_ALL_DIFFER(total, 1, 1) void scalar(double total) {}

// CHECK: :[[@LINE+1]]:24: error: {{.*}}'q' has type 'double *'; use DP_ALL_DIFFER
DP_CLAIM(1) DP_DIFFERS(q, 1) void array(double *q) {}

// CHECK: error: {{.*}}needs an array of numbers, {{.*}}; use DP_REPLACE_ONE
DP_CLAIM(1) DP_ONE_DIFFERS(r, 2, 1) void records(struct row *r) {}

// CHECK: error: {{.*}}needs a whole number for the length, but 'n' has type 'double'
DP_CLAIM(1) DP_ADD_REMOVE(q, n) void real_length(double *q, double n) {}

// CHECK: error: {{.*}}'x + 1' is a computed value
DP_CLAIM(1) DP_DIFFERS(x + 1, 1) void computed(double x) {}

// CHECK: error: {{.*}}'r->flag' is a bit-field
DP_CLAIM(1) DP_DIFFERS(r->flag, 1) void bits(struct row *r) {}

static const double fixed = 3, table[] = {1, 2};
// CHECK: error: {{.*}}'fixed' is a constant, so it cannot be a private input
DP_CLAIM(1) DP_DIFFERS(fixed, 1) double folded(void) { return fixed; }
// CHECK: error: {{.*}}'table + 1' is a constant
DP_CLAIM(1) DP_ALL_DIFFER(table + 1, 1, 1) double row(void) { return table[1]; }

// CHECK: error: {{.*}}DP_SCRATCH needs an array or a pointer
DP_CLAIM(1) DP_DIFFERS(x, 1) DP_SCRATCH(x) void scratch(double x) {}

// CHECK: error: {{.*}}no side effects, and this one assigns
DP_CLAIM(1) DP_REQUIRES(n = 1) DP_DIFFERS(x, 1) void assigns(double x, int n) {}

// CHECK: error: {{.*}}no side effects, and this one calls 'next'
DP_CLAIM(next()) DP_DIFFERS(x, 1) void calls(double x) {}

// CHECK: error: {{.*}}DP_DIFFERS(x, 2) and DP_DIFFERS(x, 1) name the same input
DP_CLAIM(1) DP_DIFFERS(x, 1) DP_DIFFERS(x, 2) void twice(double x) {}

// CHECK: :[[@LINE+2]]:1: error: {{.*}}DP_CLAIM(2) conflicts with DP_CLAIM(1)
DP_CLAIM(1) void conflict(double x);
DP_CLAIM(2) DP_DIFFERS(x, 1) void conflict(double x) {}

// CHECK: error: {{.*}}DP_LAPLACE(x, 1) conflicts with DP_CLAIM(1)
DP_CLAIM(1) DP_DIFFERS(x, 1) DP_LAPLACE(x, 1) double both(double x) { return x; }

// CHECK: error: {{.*}}'unclaimed' has DP_DIFFERS but no DP_CLAIM
DP_DIFFERS(x, 1) void unclaimed(double x) {}

// CHECK: error: {{.*}}'all_public' has no private input
DP_CLAIM(1) void all_public(double x) {}

// CHECK: error: {{.*}}rows of variable length
DP_CLAIM(1) DP_DIFFERS(x, 1) void matrix(double x, int n, double m[][n + 1]) {}

#define TIMES8(x) x x x x x x x x
// CHECK: error: {{.*}}DP_CLAIM is {{[0-9]+}} characters long {{.*}} the limit is 4096
DP_CLAIM(TIMES8(TIMES8(TIMES8(1000000 +))) 1) DP_DIFFERS(x, 1) void wide(int x) {}

// CHECK: error: {{.*}}DP_CLAIM nests more than 64 levels deep
DP_CLAIM(TIMES8(TIMES8(! !)) 1) DP_DIFFERS(x, 1) void deep(int x) {}

// CHECK: :[[@LINE+1]]:15: error: {{.*}}'scael'; did you mean 'scale'?
DP_LAPLACE(0, scael) double reached(double scale);
DP_CLAIM(1) DP_DIFFERS(x, 1) double reaches(double x) { return x + reached(1); }

// CHECK: error: {{.*}}'unreached' has DP_LAPLACE but does not return a number
DP_LAPLACE(0, 1) void unreached(void);

// CHECK: error: {{.*}}'merged' has DP_UNIFORM but is declared const or pure
DP_UNIFORM(0, 1) __attribute__((const)) double merged(void);

// CHECK: 30 errors
