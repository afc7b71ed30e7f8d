// expect: proved
// Only one of the runs enters the loop when the table has one record.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double empty_table_guarded(const int *rows, int n, double eps) {
  int count = 0;
  if (n > 0)
    for (const int *row = rows; row != rows + n; row++)
      count += *row > 17;
  return count + laplace(1 / eps);
}
