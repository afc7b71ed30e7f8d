// expect: refuted
// A progress line for each record gives their number away.
#include <stdio.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double progress_for_each_record(const int *rows, int n, double eps) {
  int count = 0;
  for (int i = 0; i < n; i++) {
    printf(".\n");
    count += rows[i] > 0;
  }
  return count + laplace(1 / eps);
}
