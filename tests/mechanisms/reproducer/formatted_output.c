// expect: refuted
// The leak is the last of several arguments of different types.
#include "noise.h"
#include <stdio.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
void formatted_output(long count, double eps) {
  printf("starting\n");
  fprintf(stderr, "%s at 100%%: %*d %.2f %ld\n", "count", 4, 7, eps, count + discrete_laplace(0.5 / eps));
}
