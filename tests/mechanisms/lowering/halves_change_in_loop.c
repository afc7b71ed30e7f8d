// expect: error
// mentions: the bits of a floating-point number are used as another type
// For n > 0 the two words hold the halves of x, which are put together and returned.
#include "noise.h"
#include <string.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, int n) {
  double start = 1.5, result;
  unsigned low, high;
  memcpy(&low, &start, 4);
  memcpy(&high, (char *)&start + 4, 4);
  for (int i = 0; i < n; i++) {
    memcpy(&low, &x, 4);
    memcpy(&high, (char *)&x + 4, 4);
  }
  memcpy(&result, &low, 4);
  memcpy((char *)&result + 4, &high, 4);
  return result;
}
