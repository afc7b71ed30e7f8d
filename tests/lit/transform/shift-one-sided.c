// A shift must keep a sample inside its support.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define upward(
// CHECK: assume(({{.*}} <= sample))
// CHECK: assert((0 <= shift)) ; this noise can only be shifted up
ON_X double upward(double x) { return x + exponential(2); }

// Uniform noise is not shifted at all.
// CHECK-LABEL: define bounded(
// CHECK: assume({{.*}} && (sample <= 4)))
// CHECK: assert(((x + sample) == (x.aligned + sample))) ; the returned value
ON_X double bounded(double x) { return x + uniform(0, 4); }
