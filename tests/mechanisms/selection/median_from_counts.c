// expect: proved
// Each candidate's score is how far its rank is from the middle, which one count moves by one.
#include <math.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(counts, n, 1)
int median_from_counts(const int *counts, int n, double middle, double eps) {
  int winner = 0;
  long rank = 0;
  double best = 0;
  for (int i = 0; i < n; i++) {
    rank += counts[i];
    double score = gumbel(2 / eps) - fabs(rank - middle);
    if (i == 0 || score > best) {
      winner = i;
      best = score;
    }
  }
  return winner;
}
