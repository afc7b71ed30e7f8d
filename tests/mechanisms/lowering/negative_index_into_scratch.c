// expect: unknown
// mentions: the returned value may differ between the two runs
// With from = to + 1 the index is -1, so the exact value is stored in mid[-1] and returned.
#include <checkdp.h>
#include <stddef.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_SCRATCH(mid)
double f(double x, double *mid, size_t from, size_t to) {
  ptrdiff_t d = to - from;
  mid[-1] = 0;
  mid[d] = x;
  return mid[-1];
}
