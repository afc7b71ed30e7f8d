// No other leaf may send a sample of its own to the same place.
// RUN: %instrument branching | FileCheck %s

// CHECK-LABEL: define above(
// CHECK: shift = ((t < (x + sample)) ? [[THEN:.*]] : [[ELSE:.*]]){{$}}
// CHECK: assert(((!(t < (x + (sample + (shift - [[THEN]])))) || (shift == [[THEN]]))
// CHECK-SAME: && ((t < (x + (sample + (shift - [[ELSE]])))) || (shift == [[ELSE]]))))
// CHECK-SAME: ; shifting this draw to match the neighbour maps two samples to one
ON_X int above(double x, double t) { return x + laplace(2) > t; }
