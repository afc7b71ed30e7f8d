// expect: unknown
// mentions: the arguments of 'printf' may differ
// If the release function throws, the handler prints the exact value. Nothing says how likely that is.
#include "noise.h"
#include <cstdio>
DP_RELEASE void upload(double v);
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void f(double x, double eps) {
  try {
    upload(x + laplace(1 / eps));
  } catch (...) {
    std::printf("upload of %f failed\n", x);
  }
}
