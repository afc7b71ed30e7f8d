// expect: proved
// Two positions of the one-hot vector differ, each at eps / 2.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REQUIRES(v >= 0 && v < k)
DP_DIFFERS(v, k)
void unary_encoding(int v, int k, double eps, int *out) {
  double p = exp(eps / 2) / (1 + exp(eps / 2));
  for (int j = 0; j < k; j++)
    out[j] = coin(j == v ? p : 1 - p);
}
