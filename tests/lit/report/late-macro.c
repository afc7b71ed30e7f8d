// A reference sampler means what its annotation meant where that was written.

// RUN: rm -rf %t && %status 1 %checkdp --reproducer=%t %s
// RUN: cd %t && sed -n 's|^// \$ ||p' bad-reproducer.c | sh
// RUN: ./reproducer 20000 | FileCheck %s
// CHECK: input {{0\.(4[89]|5[01]?)[0-9]*}} 0.5
// CHECK: neighbour {{0\.0[67][0-9]*}} 0.0676676

#include <checkdp.h>

#define WIDTH scale + scale
DP_LAPLACE(0, WIDTH) double laplace(double scale);
#define scale 1000

DP_CLAIM(1)
DP_DIFFERS(x, 1)
double bad(double x) { return x + laplace(0.25); }
