// expect: unknown
// mentions: the returned value may differ between the two runs
// The caller packs a small integer in the void * argument.
#include <checkdp.h>
#include <stdint.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, void *mode) { return (intptr_t)mode == 2 ? x : 0; }
