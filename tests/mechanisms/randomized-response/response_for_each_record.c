// expect: proved
// Only the changed record's coin is flipped.
#include "noise.h"
#include <math.h>
#include <stdbool.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(r, n)
void response_for_each_record(const bool *r, int n, double eps, bool *o) {
  double p = 1 / (1 + exp(eps));
  for (int i = 0; i < n; i++)
    o[i] = coin(p) ? !r[i] : r[i];
}
