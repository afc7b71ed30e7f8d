// Whole-number noise takes only a whole shift.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define whole(
// CHECK: assert((floor(shift) == shift)) ; this whole-number noise may have to hide a fraction
// CHECK: assert(((x + sample) == (x.aligned + (sample + floor(shift))))) ; the returned value
ON_X long whole(long x) { return perturb_whole(x, 2); }
