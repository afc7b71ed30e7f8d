// expect: refuted
// The offset is -8, so the exact value is stored in a[0] and returned.
#include <checkdp.h>
#include <stddef.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_REQUIRES(from < 4 && to < from)
double f(double x, size_t from, size_t to) {
  double a[4] = {0};
  ptrdiff_t offset = (to - from) * sizeof(double);
  *(double *)((char *)(a + from) + offset) = x;
  return a[0];
}
