// expect: proved
// The truncated geometric mechanism meets its claim exactly on every outcome.
#include "noise.h"

DP_CLAIM(0.5)
DP_REQUIRES(count >= 0 && count <= 10)
DP_DIFFERS(count, 1)
long clamped_geometric(long count) {
  long noisy = count + discrete_laplace(2);
  return noisy < 0 ? 0 : noisy > 10 ? 10 : noisy;
}
