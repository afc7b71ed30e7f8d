// expect: error
// mentions: a pointer whose target is not in sight is followed
// The exact value is put in static work space and read back through the table of buffers.
#include <checkdp.h>
static double front[4], back[4];
static double *buffers[2] = {front, back};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_SCRATCH(front)
double f(double x, int side) {
  front[0] = x;
  return buffers[side & 1][0];
}
