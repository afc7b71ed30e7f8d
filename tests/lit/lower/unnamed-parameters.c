// The size takes in the raw field, whether or not the parameters have names.
// RUN: %status 1 %checkdp %s | FileCheck %s

#include <checkdp.h>

DP_LAPLACE(0, scale) double laplace(double scale);
DP_RELEASE void transmit(const void *, int, const double *);

// CHECK: refuted: 'report'
DP_CLAIM(1) DP_DIFFERS(x, 1) void report(double x) {
  struct { double noisy, raw; } r = {x + laplace(1), x};
  double weight = 1;
  transmit(&r.noisy, sizeof r, &weight);
}
