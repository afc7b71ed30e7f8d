// Each claim is half of the truth.
#include <checkdp.h>
DP_LAPLACE(0, scale) double laplace(double scale);

#define TOTAL a + b
#define SUM(x, y) x + y
#define HALF_OF(name, level)                                                   \
  DP_REQUIRES(a > 0 && b > 0 && k > 1 && k < 4000000000) DP_DIFFERS(x, 2)      \
  double name(double x, double a, double b, unsigned k) {                      \
    return x + laplace(1.0 / (level));                                         \
  }

DP_CLAIM(a) HALF_OF(plain, a)
DP_CLAIM(TOTAL) HALF_OF(object_like, a + b)
DP_CLAIM(SUM(a, b)) HALF_OF(function_like, a + b)
DP_CLAIM(2 * TOTAL) HALF_OF(after_number, 2 * a + b)
DP_CLAIM(a * TOTAL) HALF_OF(in_product, a * a + b)
DP_CLAIM(a /* :) */ + ')' - 41) HALF_OF(commented, a)
DP_CLAIM(k) HALF_OF(whole, k)
DP_CLAIM(k / 2) HALF_OF(divided, k / 2)
DP_CLAIM(0.25 * k) HALF_OF(real_times_whole, 0.25 * k)
DP_CLAIM(k == k) HALF_OF(compared, 1)
DP_CLAIM(!!k) HALF_OF(negated, 1)

double shadowed(double x, double a, double b, unsigned k);
#define a a + b
DP_CLAIM(a)
#undef a
HALF_OF(shadowed, a + b)

#ifdef INDIRECT
#define CLAIMED DP_CLAIM(TOTAL)
DP_CLAIM(2 * b) HALF_OF(first, b) CLAIMED HALF_OF(second, a + b)
#endif
