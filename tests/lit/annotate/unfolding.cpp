// A constant is replaced by its initialiser only if that keeps its value.
// RUN: %status 1 %checkdp %s | FileCheck %s

#include <checkdp.h>

DP_LAPLACE(0, scale) double laplace(double scale);

double total;
constexpr double current(bool live) { return live ? total : 0; }
// CHECK: refuted: 'snapshot'
DP_CLAIM(1) DP_DIFFERS(total, 1) double snapshot() {
  const double old = current(true);
  total = 0;
  return old;
}

static const double tenth[] = {__builtin_bit_cast(double, 0x3FB999999999999AULL)};
// CHECK: refuted: 'bits'
DP_CLAIM(1) DP_DIFFERS(x, 1) double bits(double x) { return x + laplace(tenth[0]); }
