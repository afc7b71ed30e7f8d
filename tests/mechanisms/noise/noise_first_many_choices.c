// expect: proved
// The noise comes first, and each of forty choices carries it in both arms.
#include "noise.h"

#define STEP(k)                                                                                                        \
  if (option[k])                                                                                                       \
  total += (k)
#define FOUR(k)                                                                                                        \
  STEP(k);                                                                                                             \
  STEP((k) + 1);                                                                                                       \
  STEP((k) + 2);                                                                                                       \
  STEP((k) + 3)
#define TWENTY(k)                                                                                                      \
  FOUR(k);                                                                                                             \
  FOUR((k) + 4);                                                                                                       \
  FOUR((k) + 8);                                                                                                       \
  FOUR((k) + 12);                                                                                                      \
  FOUR((k) + 16)

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, n, 1)
double adjusted_sum(const double *q, int n, const int *option, double eps) {
  double total = laplace(1 / eps);
  for (int i = 0; i < n; i++) {
    total += q[i];
    TWENTY(0);
    TWENTY(20);
  }
  return total;
}
