// expect: error
// mentions: a pointer whose target is not in sight is followed
// The pointer in the union leads to the private variable.
#include <checkdp.h>
static double secret;
static union {
  double *p;
  long n;
} u = {&secret};
DP_CLAIM(1)
DP_DIFFERS(secret, 1)
double f(void) { return *u.p; }
