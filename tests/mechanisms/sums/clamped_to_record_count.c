// expect: refuted
// The noisy count is cut at the exact number of records.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double clamped_to_record_count(const int *rows, int n, double eps) {
  int count = 0;
  for (int i = 0; i < n; i++)
    count += rows[i] > 0;
  return fmin(count + laplace(1 / eps), n);
}
