// expect: proved
// Monotone answers, flagged below the threshold, with any sensitivity.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && N > 0 && delta > 0)
DP_MONOTONE(q, n, delta)
void monotone_svt_below(const double *q, int n, double T, int N, double delta, double eps, int *out) {
  double threshold = add_laplace(T, delta, eps / 2);
  int left = N;
  for (int i = 0; i < n && left > 0; i++) {
    out[i] = add_laplace(q[i], delta, eps / 2 / N) <= threshold;
    left -= out[i];
  }
}
