// expect: refuted
// Each run must start from the same globals, one of which is defined elsewhere.
#include "noise.h"

extern double budget;
long visits;
double running_total = 5;

DP_CLAIM(budget)
DP_REQUIRES(budget > 0)
DP_DIFFERS(visits, 2)
void accumulating_global(void) { running_total += visits + laplace(1 / budget); }
