// expect: proved
// A binary tree over four leaves has three levels, and each leaf is in one node of each.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(leaves, 4, 1)
void tree_counter(const double *leaves, double eps, double *out) {
  double tree[8];
  for (int i = 0; i < 4; i++)
    tree[4 + i] = leaves[i];
  for (int i = 3; i >= 1; i--)
    tree[i] = tree[2 * i] + tree[2 * i + 1];
  for (int i = 1; i < 8; i++)
    out[i - 1] = tree[i] + laplace(3 / eps);
}
