// expect: refuted
// A signed field of three bits spans 7, not 3.
#include "noise.h"

struct entry {
  unsigned valid : 6;
  int level : 3;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(entries, n)
double bit_fields_signed(const struct entry *entries, int n, double eps) {
  long total = 0;
  for (int i = 0; i < n; i++)
    total += entries[i].level;
  return total + laplace(3 / eps);
}
