// expect: proved
// The exact value would be returned if a store or a copy disturbed a field.
#include "noise.h"
#include <string.h>

struct flags {
  unsigned low : 3;
  int middle : 7;
  unsigned high : 12;
};

static const struct flags preset = {5, -3, 4000};

DP_CLAIM(1)
DP_DIFFERS(x, 1)
double bit_fields_stored(double x, struct flags *f, struct flags *ones) {
  *f = preset;
  f->middle -= 60;
  f->low += 4;
  struct flags copy = *f;
  memset(ones, 0xff, sizeof *ones);
  int is_right = f->low == 1 && f->middle == -63 && f->high == 4000 && copy.middle == -63 && copy.high == 4000 &&
                 ones->middle == -1 && ones->high == 4095;
  return is_right ? 0 : x;
}
