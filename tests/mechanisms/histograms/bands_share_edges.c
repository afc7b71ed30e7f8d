// expect: refuted
// An age on an edge counts in two bands.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(age, n)
void bands_share_edges(const int *age, int n, double eps, long out[3]) {
  static const int edge[4] = {0, 18, 65, 130};
  for (int b = 0; b < 3; b++) {
    int count = 0;
    for (int i = 0; i < n; i++)
      count += age[i] >= edge[b] && age[i] <= edge[b + 1];
    out[b] = count + discrete_laplace(1 / eps);
  }
}
