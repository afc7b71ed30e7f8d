// expect: error
// mentions: a pointer whose target is not in sight is followed
// The table leads to the private variable, which is returned exactly.
#include <checkdp.h>
static double secret, other;
static double *table[2] = {&secret, &other};
DP_CLAIM(1)
DP_DIFFERS(secret, 1)
double f(int i) { return *table[i & 1]; }
