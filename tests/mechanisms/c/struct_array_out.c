// expect: proved
// Each bucket is written as a struct with its public label.
#include "noise.h"

struct bucket {
  int label;
  double count;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_L1_DIFFERS(counts, n, 2)
void struct_array_out(const int *counts, int n, double eps, struct bucket *out) {
  for (int i = 0; i < n; i++)
    out[i] = (struct bucket){.label = 10 * i, .count = counts[i] + laplace(2 / eps)};
}
