// expect: proved
// A replaced record leaves one of four cells and enters another.
#include <stdbool.h>
#include "noise.h"

struct patient {
  bool treated, recovered;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(patients, n)
void contingency_table(const struct patient *patients, int n, double eps, double *out) {
  int cells[2][2] = {{0, 0}, {0, 0}};
  for (int i = 0; i < n; i++)
    cells[patients[i].treated][patients[i].recovered]++;
  for (int r = 0; r < 2; r++)
    for (int c = 0; c < 2; c++)
      out[2 * r + c] = cells[r][c] + laplace(2 / eps);
}
