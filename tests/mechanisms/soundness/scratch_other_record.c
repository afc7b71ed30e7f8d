// expect: refuted
// A field of one record is work space, not that field of every record.
#include "noise.h"

struct pair {
  double a, b;
};

DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_SCRATCH(&s->a)
void scratch_other_record(double x, struct pair *s) { s[1].a = x; }
