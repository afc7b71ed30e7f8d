// expect: proved
// Both draws are made at the top of the loop, needed or not.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void num_svt_noise_early(const double *q, int n, double T, int N, double eps, double *out) {
  double threshold = T + laplace(3 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    double for_value = laplace(3.0 * N / eps);
    double for_test = laplace(6.0 * N / eps);
    out[i] = 0;
    if (q[i] + for_test >= threshold) {
      out[i] = q[i] + for_value;
      count++;
    }
  }
}
