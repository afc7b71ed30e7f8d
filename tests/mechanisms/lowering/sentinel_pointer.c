// expect: unknown
// mentions: the returned value may differ between the two runs
// The caller may pass the sentinel (void *)-1, as MAP_FAILED or SIG_ERR are.
#include <checkdp.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, void *map) { return map == (void *)-1 ? x : 0; }
