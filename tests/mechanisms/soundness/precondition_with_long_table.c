// expect: refuted
// The bit is returned at code = 300, far into the precondition's table.
#include "noise.h"

static const int allowed[400] = {[0] = 1, [300] = 1};

DP_CLAIM(1)
DP_REQUIRES(code >= 0 && code < 400)
DP_REQUIRES(code == 0 || allowed[code])
DP_DIFFERS(bit, 1)
int answer(_Bool bit, int code) { return code == 0 ? 0 : bit; }
