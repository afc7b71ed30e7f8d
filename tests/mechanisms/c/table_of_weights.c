// expect: refuted
// One weight in the table is larger than the sensitivity.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(grades, n)
double table_of_weights(const unsigned char *grades, int n, double eps) {
  const int weights[4] = {0, 1, 2, 4};
  int total = 0;
  for (int i = 0; i < n; i++)
    total += weights[grades[i] & 3];
  return total + laplace(3 / eps);
}
