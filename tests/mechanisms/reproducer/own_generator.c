// expect: refuted
// The sampler's state is a global that must not be reset between runs.
#include <checkdp.h>

static unsigned long long state = 1;

DP_BERNOULLI(p) static int flip(double p) {
  state = state * 6364136223846793005ULL + 1442695040888963407ULL;
  return (state >> 11) < p * 0x1p53;
}

DP_CLAIM(1)
DP_DIFFERS(secret, 1)
_Bool own_generator(_Bool secret) { return flip(0.9) ? secret : !secret; }
