// expect: unknown
// mentions: the returned value may differ between the two runs
// With an empty range no noise is added, and the exact value is returned.
#include <checkdp.h>
DP_LAPLACE(0, s) double lap(double s);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, const int *first, const int *last) {
  if (!first)
    return 0;
  if (first != last)
    x += lap(1);
  return x;
}
