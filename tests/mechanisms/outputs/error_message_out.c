// expect: proved
// Failures are reported by a code, and a message through a pointer.
#include "noise.h"
#include <string.h>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
int error_message_out(double x, double eps, double *out, const char **why, char *log, size_t room) {
  if (eps > 10) {
    *why = "eps is too large";
    strncpy(log, "refused", room);
    return -1;
  }
  strcpy(log, "ok");
  *out = x + laplace(1 / eps);
  return 0;
}
