// expect: proved
// A fixed number of records, each flipped on its own.
#include "noise.h"
#include <math.h>

DP_CLAIM(log(3))
DP_REQUIRES(n == 3)
DP_REPLACE_ONE(votes, n)
int majority_of_three(const int *votes, int n) {
  int yes = 0;
  for (int i = 0; i < n; i++)
    yes += coin(0.5) ? votes[i] != 0 : coin(0.5);
  return yes >= 2;
}
