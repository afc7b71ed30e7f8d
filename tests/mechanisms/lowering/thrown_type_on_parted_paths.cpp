// expect: error
// mentions: the exception that is thrown here leaves the function, so its
// Which of two exceptions leaves f depends on x.
#include "noise.h"
struct Low {};
struct High {};
static bool large(double x) {
  if (x > 0)
    return true;
  return false;
}
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  if (large(x))
    throw High();
  throw Low();
}
