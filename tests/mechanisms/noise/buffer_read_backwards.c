// expect: proved
// Unit samples are drawn first, and scaled as a countdown takes them.
#include "noise.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ALL_DIFFER(point, 3, 1)
void buffer_read_backwards(float point[3], float eps) {
  float unit[3];
  for (int k = 0; k < 3; k++)
    unit[k] = laplace(1);
  for (int k = 2; k >= 0; k--)
    point[k] -= unit[k] * 3 / eps;
}
