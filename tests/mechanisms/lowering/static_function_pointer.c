// expect: error
// mentions: a call through a function pointer or a virtual function whose
// The pointer starts out aimed at a function that returns the private variable.
#include <checkdp.h>
static double secret;
static double get(void) { return secret; }
static double (*getter)(void) = get;
DP_CLAIM(1)
DP_DIFFERS(secret, 1)
double f(void) { return getter(); }
