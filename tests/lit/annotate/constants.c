// Floating-point constants reach the model as they were written, under any
// flags, and in ordinary instructions.
//
// DEFINE: %{check} = FileCheck %s --implicit-check-not=constrained \
// DEFINE:   --implicit-check-not=strictfp --implicit-check-not=fmuladd
// RUN: %checkdp --emit=annotated %s | %{check}
// RUN: %checkdp --emit=annotated %s -- -xc++ | %{check}
// RUN: %checkdp --emit=annotated %s -- -O2 -ffast-math | %{check}
// RUN: %checkdp --emit=annotated %s -- -ffp-model=strict | %{check}

#include <checkdp.h>

static const double rest = 1 - 0.7;

// CHECK-DAG: constant [2 x double] [double 3.000000e-01, double 3.000000e-01]
static const double shares[] = {1 - 0.7, 0.1 + 0.2};

// CHECK-DAG: local = {{.*}} [double 3.000000e-01, double 6.000000e-01]

// CHECK-LABEL: @checkdp.entry.f(
// CHECK: fadd double 1.000000e-01, 2.000000e-01
DP_CLAIM(0.1 + 0.2)
DP_DIFFERS(x, 1)
void f(double x, int i, double *out) {
  double local[] = {1 - 0.7, 2 * rest};
  // CHECK: fsub double 1.000000e+00, 0x3FE6666666666666
  out[0] = rest;
  // CHECK: fpext float 0x3FB99999A0000000 to double
  out[1] = 0.1f;
  // CHECK: fdiv double 1.000000e+00, 3.000000e+00
  const double third = 1.0 / 3;
  // CHECK: [[THIRD:%.*]] = fdiv double 1.000000e+00, 3.000000e+00
  // CHECK: fmul double [[THIRD]],
  // CHECK: fadd double
  out[2] = third * x + shares[i];
}
