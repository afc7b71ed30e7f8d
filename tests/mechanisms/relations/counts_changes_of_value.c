// expect: refuted
// A record between two equal ones makes two changes.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double counts_changes_of_value(const int *rows, int n, double eps) {
  int changes = 0;
  for (int i = 1; i < n; i++)
    changes += rows[i] != rows[i - 1];
  return changes + laplace(1 / eps);
}
