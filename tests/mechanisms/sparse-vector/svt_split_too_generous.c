// expect: refuted
// Half the budget goes to the threshold and two thirds to the answers.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0)
DP_ALL_DIFFER(q, n, 1)
void svt_split_too_generous(const double *q, int n, double T, int N, double eps, int *out) {
  double threshold = T + laplace(2 / eps);
  int count = 0;
  for (int i = 0; i < n && count < N; i++) {
    if (q[i] + laplace(3.0 * N / eps) >= threshold) {
      out[i] = 1;
      count++;
    } else {
      out[i] = 0;
    }
  }
}
