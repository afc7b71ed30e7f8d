// A sampler's result type must hold its draws.
//
// RUN: %status 3 %checkdp %s | FileCheck %s --implicit-check-not=error:

#include <checkdp.h>

// CHECK: error: {{.*}}'natural' {{.*}} 'unsigned long', which cannot hold a negative draw
DP_DISCRETE_LAPLACE(0, b) unsigned long natural(double b);
// CHECK: error: {{.*}}'narrow' {{.*}} 'short', which is too narrow
DP_DISCRETE_LAPLACE(0, b) short narrow(double b);
// CHECK: error: {{.*}}'sign' {{.*}} holds only 0 and 1
DP_LAPLACE(0, b) _Bool sign(double b);
// CHECK: error: {{.*}}'below' {{.*}} cannot hold a negative draw
DP_UNIFORM(-1, 1) unsigned below(void);
// CHECK: error: {{.*}}'above' {{.*}} is too narrow
DP_UNIFORM(0, 257) unsigned char above(void);

DP_DISCRETE_LAPLACE(0, b) int whole(double b);
DP_EXPONENTIAL(b) unsigned wait(double b);
DP_UNIFORM(0, 256) unsigned char byte(void);
DP_UNIFORM(0, n) unsigned pick(unsigned n);
DP_BERNOULLI(p) _Bool coin(double p);
