// A shift may cancel what the noise hides, and add multiples of the bound.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define added(
// CHECK: shift = {{.*}}(holes[{{[0-9]+}}] * (x - x.aligned)){{.*}}(holes[{{[0-9]+}}] * d)
DP_CLAIM(1) DP_DIFFERS(x, d)
double added(double x, double d) { return x + laplace(d); }

// A sample that is scaled afterwards moves that much less.
// CHECK-LABEL: define scaled(
// CHECK: shift = {{.*}}((b == 0) ? 0 : ({{.*}}x.aligned{{.*}} / b))
ON_X double scaled(double x, double b) { return x + b * laplace(1); }
