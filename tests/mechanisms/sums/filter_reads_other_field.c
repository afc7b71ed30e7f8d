// expect: refuted
// Records are structs, and one kind of record is not clamped.
#include "noise.h"
#include <math.h>

struct visit {
  int region;
  _Bool paid;
  double amount;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double filter_reads_other_field(const struct visit *rows, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += rows[i].paid && rows[i].region == 44 ? rows[i].amount : fmin(fabs(rows[i].amount), 50);
  return total + laplace(50 / eps);
}
