// expect: refuted
// A mark is set for each new leader, and the old marks are never cleared.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(q, n, 1)
void select_marks_every_leader(const double *q, int n, double eps, int *marks) {
  double best = 0;
  for (int i = 0; i < n; i++) {
    double score = q[i] + laplace(2 / eps);
    if (i == 0 || score > best) {
      best = score;
      marks[i] = 1;
    }
  }
}
