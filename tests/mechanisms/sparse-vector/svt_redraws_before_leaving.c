// expect: proved
// The threshold is drawn again after each hit, even after the last.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && c >= 1)
DP_ALL_DIFFER(q, n, 1)
void svt_redraws(const double *q, int n, double t, int c, double eps, char *answer) {
  double scale = 2.0 * c / eps, threshold = t + laplace(scale);
  int hits = 0;
  for (int i = 0; i < n; i++) {
    if (q[i] + laplace(2 * scale) < threshold) {
      answer[i] = 'F';
      continue;
    }
    answer[i] = 'T';
    threshold = t + laplace(scale);
    if (++hits == c)
      break;
  }
}
