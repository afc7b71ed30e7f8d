// expect: refuted
// The size takes in the raw field, which follows the noisy one.
#include "noise.h"

struct record {
  double noisy, raw;
};

DP_RELEASE void transmit(const void *, int, const double *);

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void report(double x) {
  struct record r = {x + laplace(1), x};
  double weight = 1;
  transmit(&r.noisy, sizeof r, &weight);
}
