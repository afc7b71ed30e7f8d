// What these tests draw from and publish to, besides the lowering tests' own.

#include "../../lower/Inputs/claims.h"

DP_EXPONENTIAL(scale) double exponential(double scale);
DP_BERNOULLI(p) int coin(double p);
DP_RELEASE void publish(double value);
