// expect: refuted
// Every record is compared with the first, which may be the one replaced.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(rows, n)
double centred_on_first_record(const int *rows, int n, double eps) {
  int count = 0;
  for (int i = 0; i < n; i++)
    count += rows[i] > rows[0];
  return count + laplace(1 / eps);
}
