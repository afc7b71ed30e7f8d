// expect: refuted
// The test at the foot of the loop lets one answer too many through.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0 && n > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_do_while_one_more(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0, i = 0;
  do {
    if (q[i] + laplace(4.0 * N / eps) >= threshold) {
      out[i] = 1;
      count++;
    } else {
      out[i] = 0;
    }
  } while (++i < n && count <= N);
}
