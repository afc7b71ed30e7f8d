// expect: refuted
// The leak is in one element of an array that a call publishes.
#include "noise.h"

DP_RELEASE void publish(const float *values, int n);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void published_array(double x, double eps) {
  float values[2] = {7, x};
  publish(values, 2);
}
