// expect: proved
// A switch on each record gives it a weight of at most three.
#include "noise.h"

enum kind { VIEW, CLICK, PURCHASE };

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(kinds, n)
double switch_on_record(const enum kind *kinds, int n, double eps) {
  int score = 0;
  for (int i = 0; i < n; i++) {
    switch (kinds[i]) {
    case VIEW:
      score += 1;
      break;
    case CLICK:
      score += 2;
      break;
    case PURCHASE:
      score += 3;
      break;
    }
  }
  return score + laplace(3 / eps);
}
