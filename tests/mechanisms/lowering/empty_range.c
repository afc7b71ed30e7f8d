// expect: unknown
// mentions: the returned value may differ between the two runs
// An empty range gives the exact value.
#include <checkdp.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, const double *first, const double *last) {
  if (!first)
    return 0;
  return first == last ? x : 0;
}
