// A product or a function may have moving operands; equal ones give equal results.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define square(
// CHECK: assert(((x * x) == ((x == x.aligned) ? (x * x) : (x.aligned * x.aligned)))) ; the returned value
ON_X double square(double x) { return x * x; }

// CHECK-LABEL: define function(
// CHECK: assert((exp(x) == ((x == x.aligned) ? exp(x) : exp(x.aligned)))) ; the returned value
ON_X double function(double x) { return __builtin_exp(x); }
