// These functions are spelt out by formulas that fail at infinity, so they are
// refused there: natively, each claim below is false.
// RUN: %status 3 %checkdp --emit=model %s 2> %t
// RUN: FileCheck %s < %t

#include <checkdp.h>
#include <math.h>

#define CLAIMED DP_CLAIM(1) DP_DIFFERS(x, 1) double

// CHECK: error: {{.*}} infinite or NaN is given to 'tanh'
CLAIMED hyperbolic(double x) { return x * tanh(INFINITY); }

// CHECK: error: {{.*}} infinite or NaN is given to 'hypot'
CLAIMED length(double x) { return isinf(hypot(INFINITY, NAN)) ? x : 0; }

// CHECK: error: {{.*}} infinite or NaN is given to 'pow'
CLAIMED root(double x) { return pow(-INFINITY, 0.5) > 0 ? x : 0; }

// CHECK: error: {{.*}} infinite or NaN is given to 'fmod'
CLAIMED rest(double x) { return isnan(fmod(INFINITY, 2)) ? x : 0; }
