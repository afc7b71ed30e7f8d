// expect: error
// mentions: a pointer to data is called as a function
// The callback kept as void * is given the exact value.
#include <checkdp.h>
DP_LAPLACE(0, s) double lap(double s);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, void *callback) {
  if (callback)
    ((void (*)(double))callback)(x);
  return x + lap(1);
}
