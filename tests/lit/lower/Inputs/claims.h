// Samplers, and short forms of the two claims that most of these tests make.

#include <checkdp.h>

#define ON_X DP_CLAIM(1) DP_DIFFERS(x, 1)
#define ON_Q DP_CLAIM(1) DP_ALL_DIFFER(q, n, 1)

DP_LAPLACE(0, scale) double laplace(double scale);
DP_LAPLACE(value, 1 / eps) double perturb(double value, double eps);
DP_DISCRETE_LAPLACE(value, scale) long perturb_whole(long value, double scale);
DP_UNIFORM(low, high) double uniform(double low, double high);
