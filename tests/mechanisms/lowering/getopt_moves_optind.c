// expect: unknown
// mentions: the returned value may differ between the two runs
// getopt advances optind past an option, and x is then returned exactly.
#include "noise.h"
#include <unistd.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, int argc, char **argv) {
  optind = 1;
  getopt(argc, argv, "v");
  return optind > 1 ? x : 0;
}
