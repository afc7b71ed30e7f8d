// expect: unknown
// mentions: this noise may cost more than the claim
// The only large steps lie past the ends of the tables, where the behaviour is undefined.
#include "noise.h"

static const double weights[3] = {100, 101, 102};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(k, 1)
double table_read_within_bounds(int k, double eps) {
  double copy[3] = {0};
  for (int i = 0; i < 3; i++)
    copy[i] = weights[i];
  return weights[k] + copy[k] + laplace(2 / eps);
}
