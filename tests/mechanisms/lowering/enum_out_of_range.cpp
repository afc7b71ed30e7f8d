// expect: unknown
// mentions: the returned value may differ between the two runs
// flags: -std=c++20
// In C++ this enum has only the values 0 and 1, so noise is always added.
#include <checkdp.h>
#include "noise.h"
enum Mode { Coarse, Fine };
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, Mode m) {
  switch (m) {
  case Coarse:
    x += laplace(2);
    break;
  case Fine:
    x += laplace(1);
    break;
  }
  return x;
}
