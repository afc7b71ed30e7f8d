// expect: proved
// The gap is cut at zero without a branch.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void gap_svt_fmax(const double *q, int n, double T, int N, double eps, double *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    double gap = q[i] + laplace(4.0 * N / eps) - threshold;
    out[i] = fmax(gap, 0);
    count += gap > 0;
  }
}
