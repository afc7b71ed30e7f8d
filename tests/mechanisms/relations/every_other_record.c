// expect: refuted
// An inserted record shifts which of the others are sampled.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double every_other_record(const int *rows, int n, double eps) {
  int count = 0;
  for (int i = 0; i < n; i++)
    if (i % 2 == 0 && rows[i] > 0)
      count++;
  return count + laplace(1 / eps);
}
