// expect: refuted
// When last is first - 1 the range is empty and nothing is cleared, so the exact value is returned.
#include <checkdp.h>
#include <string.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_REQUIRES(first <= 1 && last <= 2)
double f(double x, size_t first, size_t last) {
  double a[4] = {x, 0, 0, 0};
  memset(a, 0, (last - first) * sizeof(double) + sizeof(double));
  return a[0];
}
