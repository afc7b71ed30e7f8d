// One claim that holds and, with -DWRONG, one that does not.
#include <checkdp.h>

DP_LAPLACE(0, scale) double laplace(double scale);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double good(double x, double eps) { return x + laplace(1 / eps); }

#ifdef WRONG
DP_CLAIM( eps )
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 2)
double bad(double x, double eps) { return x + laplace(1 / eps); }
#endif
