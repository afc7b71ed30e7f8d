// expect: refuted
// The data chooses the text that is copied.
#include "noise.h"
#include <string.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void copied_label(double x, char *out, double eps) {
  if (x > 0)
    strcpy(out, "high");
  else
    strcpy(out, "low");
}
