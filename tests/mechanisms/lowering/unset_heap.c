// expect: unknown
// mentions: the arguments of 'fwrite' may differ
// fwrite prints the unset part of the second buffer, which may be the freed copy of the private data.
#include "noise.h"
#include <stdio.h>
#include <stdlib.h>
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, 8, 1)
void f(const double *q, double eps) {
  double *copy = malloc(8 * sizeof *copy), sum = 0;
  for (int i = 0; i < 8; i++)
    sum += copy[i] = q[i];
  free(copy);
  double *out = malloc(8 * sizeof *out);
  out[0] = sum + laplace(1 / eps);
  fwrite(out, sizeof *out, 8, stdout);
  free(out);
}
