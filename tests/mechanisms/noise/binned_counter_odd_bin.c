// expect: refuted
// The sensitivity is no whole number of bins, so rounding can turn 2048 into 3000.
#include <stdint.h>
#include "noise.h"

#define BIN 1000
#define SENSITIVITY 2048
#define EPSILON 0.3

struct traffic {
  int64_t cells;
} traffic;

DP_CLAIM(EPSILON)
DP_REQUIRES(traffic.cells >= 0)
DP_DIFFERS(traffic.cells, SENSITIVITY)
int64_t binned_counter_odd_bin(void) {
  int64_t binned = (traffic.cells + BIN - 1) / BIN * BIN;
  return (int64_t)add_laplace(binned, SENSITIVITY, EPSILON);
}
