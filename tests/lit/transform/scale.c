// A scale is valid and equal in both runs, and at zero nothing shifts.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define private_scale(
// CHECK: assert((0 <= x)) ; the scale of this draw can be negative or undefined
// CHECK: assert((x == x.aligned)) ; the scale of this draw may depend on private data
ON_X double private_scale(double x) { return laplace(x); }

// CHECK-LABEL: define quotient(
// CHECK: assert((!(eps == 0) && (0 <= (d / eps)))) ; the scale of this draw can be negative or undefined
// CHECK-NOT: may depend on private data
// CHECK: assert((!((d / eps) == 0) || (shift == 0))) ; this draw may have no noise at all
ON_X double quotient(double x, double d, double eps) {
  return x + laplace(d / eps);
}
