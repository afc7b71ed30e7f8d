// expect: proved
// A relay bins two counters and adds whole-number noise to each, with a budget for each.
#include <stdint.h>
#include <stdio.h>
#include "noise.h"

struct relay {
  uint32_t cells, services;
};

static int64_t round_up(int64_t x, int64_t bin) { return x % bin ? x + bin - x % bin : x; }

DP_CLAIM(0.6)
DP_DIFFERS(relay->cells, 2048)
DP_DIFFERS(relay->services, 8)
void relay_statistics(const struct relay *relay) {
  int64_t cells = round_up(relay->cells, 1024) + discrete_laplace(2048 / 0.3);
  int64_t services = round_up(relay->services, 8) + discrete_laplace(8 / 0.3);
  printf("cells %ld services %ld\n", cells, services);
}
