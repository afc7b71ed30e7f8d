// expect: proved
// A record that comes or goes moves the total by the larger bound in size.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && low < high)
DP_ADD_REMOVE(rows, n)
long bounded_sum_add_remove(const int *rows, int n, int low, int high, double eps) {
  long total = 0;
  for (int i = 0; i < n; i++)
    total += rows[i] < low ? low : rows[i] > high ? high : rows[i];
  return total + discrete_laplace(fmax(fabs((double)low), fabs((double)high)) / eps);
}
