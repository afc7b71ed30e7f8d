// expect: proved
// A private global counter is reported and then cleared.
#include "noise.h"

long requests;

DP_CLAIM(0.5)
DP_DIFFERS(requests, 1)
long global_reset_after_report(void) {
  long report = requests + discrete_laplace(2);
  requests = 0;
  return report;
}
