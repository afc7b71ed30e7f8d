// expect: proved
// Binning after the noise needs no care about the sensitivity.
#include <math.h>
#include <stdint.h>
#include "noise.h"

DP_CLAIM(0.3)
DP_DIFFERS(cells, 10)
int64_t noise_then_bin(int64_t cells) {
  int64_t noisy = (int64_t)floor(add_laplace(cells, 10, 0.3));
  return noisy <= 0 ? 0 : (noisy + 7) / 8 * 8;
}
