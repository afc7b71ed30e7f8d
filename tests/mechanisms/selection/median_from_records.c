// expect: proved
// Each candidate is scored by a pass over the records.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(rows, n)
int median_from_records(const double *rows, int n, int candidates, double eps) {
  int winner = 0;
  double best = 0;
  for (int c = 0; c < candidates; c++) {
    int below = 0;
    for (int i = 0; i < n; i++)
      below += rows[i] < c;
    double score = laplace(2 / eps) - fabs(below - n / 2.0);
    if (c == 0 || score > best) {
      winner = c;
      best = score;
    }
  }
  return winner;
}
