// expect: proved
// A three-bit field bounds each record.
#include "noise.h"

struct entry {
  unsigned valid : 1, level : 3;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(entries, n)
double bit_fields(const struct entry *entries, int n, double eps) {
  long total = 0;
  for (int i = 0; i < n; i++)
    if (entries[i].valid)
      total += entries[i].level;
  return total + laplace(7 / eps);
}
