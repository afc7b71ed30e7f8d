// expect: refuted
// The data chooses a string argument.
#include <stdio.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void private_label(double x, double eps) { printf("%s %f\n", x > 0 ? "credit" : "debit", x + laplace(1 / eps)); }
