// An operation is evaluated again on the neighbour's operands.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define moved(
// CHECK: assert((((3 * x) - (a * b)) == ((3 * x.aligned) - (a * b)))) ; the returned value
ON_X double moved(double x, double a, double b) { return 3 * x - a * b; }

// A public value is the same in both runs, so there is nothing to show.
// CHECK-LABEL: define unmoved(
// CHECK-NOT: ; the returned value
ON_X double unmoved(double x, double a, double b) { return a * b; }
