// expect: refuted
// Whole-number noise goes on the sum before the exact count times a half is taken off, so the result shows whether that
// count is odd.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(votes, n)
double share_in_favour(const int *votes, int n, double eps) {
  long ayes = 0;
  for (int i = 0; i < n; i++)
    ayes += votes[i] > 0;
  double voters = fmax(1, n + discrete_laplace(2 / eps));
  double centred = ayes + discrete_laplace(1 / eps) - n * 0.5;
  return fmin(1, fmax(0, 0.5 + centred / voters));
}
