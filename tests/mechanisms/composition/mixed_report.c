// expect: proved
// A coin, whole-number noise and Laplace noise each take a third of the budget.
#include <math.h>
#include "noise.h"

struct report {
  int smoker;
  long visits;
  double spend;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && smoker >= 0 && smoker <= 1)
DP_DIFFERS(smoker, 1)
DP_DIFFERS(visits, 2)
DP_DIFFERS(spend, 10)
struct report mixed_report(int smoker, long visits, double spend, double eps) {
  struct report r;
  r.smoker = coin(1 / (1 + exp(eps / 3))) ? 1 - smoker : smoker;
  r.visits = visits + discrete_laplace(6 / eps);
  r.spend = spend + laplace(30 / eps);
  return r;
}
