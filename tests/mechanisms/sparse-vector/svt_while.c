// expect: proved
// Sparse vector with a while loop and other names.
#include "noise.h"

DP_CLAIM(budget)
DP_REQUIRES(budget > 0 && limit > 0)
DP_ALL_DIFFER(answers, size, 1)
void svt_while(double budget, int limit, double bar, int size, const double *answers, int *flags) {
  double noisy_bar = laplace(2 / budget) + bar;
  int hits = 0, at = 0;
  while (hits < limit && at < size) {
    if (laplace(4.0 * limit / budget) + answers[at] >= noisy_bar) {
      flags[at] = 1;
      hits += 1;
    } else {
      flags[at] = 0;
    }
    at += 1;
  }
}
