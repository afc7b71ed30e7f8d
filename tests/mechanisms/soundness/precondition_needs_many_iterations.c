// expect: proved
// Fifty positive weights meet the precondition; no short array does.
#include "noise.h"

static int positives(const int *w, int m) {
  int count = 0;
  for (int i = 0; i < m; i++)
    count += w[i] > 0;
  return count;
}

DP_CLAIM(1)
DP_REQUIRES(positives(w, m) >= 50)
DP_DIFFERS(x, 1)
double noisy(double x, const int *w, int m) { return x + laplace(1); }
