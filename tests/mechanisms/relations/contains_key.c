// expect: proved
// The two runs leave the search at different times.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(rows, n)
double contains_key(const int *rows, int n, int key, double eps) {
  int found = 0;
  for (int i = 0; i < n; i++)
    if (rows[i] == key) {
      found = 1;
      break;
    }
  return found + laplace(1 / eps);
}
