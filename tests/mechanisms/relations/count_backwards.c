// expect: proved
// A record that comes or goes, in a loop that counts down.
#include "noise.h"
#include <stddef.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double count_backwards(const double *rows, size_t n, double eps) {
  size_t count = 0;
  for (size_t i = n; i-- > 0;)
    if (rows[i] > 0)
      count++;
  return count + laplace(1 / eps);
}
