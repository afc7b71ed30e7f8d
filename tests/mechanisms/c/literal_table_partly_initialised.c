// expect: refuted
// The table is a compound literal that ends in zeros, and its second row lets the value through.
#include "noise.h"

static const double (*const rows)[2] = (const double[20][2]){{0, 0}, {5, 5}};

DP_CLAIM(1)
DP_DIFFERS(x, 1)
double row(double x, int i) { return rows[i][0] * x; }
