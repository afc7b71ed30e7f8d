// expect: proved
// Wrapping is harmless once the noise is in.
#include <stdint.h>
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
uint16_t narrow_after_noise(uint32_t count, double eps) { return (uint16_t)(count + discrete_laplace(1 / eps)); }
