// expect: refuted
// How often the lead changed is not covered by the selection.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
int counts_lead_changes(const double *q, int n, double eps) {
  int changes = 0;
  double best = q[0] + laplace(2 / eps);
  for (int i = 1; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (score > best) {
      best = score;
      changes++;
    }
  }
  return changes;
}
