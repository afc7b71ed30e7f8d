// Constants, infinities and the functions of <math.h>.
// RUN: %checkdp --emit=model %s -- -w | FileCheck %s

#include "Inputs/claims.h"
#include <float.h>
#include <math.h>

// CHECK-LABEL: define void @tenth(
// CHECK: fmul double %x, 1.000000e-01
// CHECK: fadd double {{.*}}, 3.000000e-01
ON_X double tenth(float x) { return (double)(x * 0.1f) + 0.3f; }

// CHECK-LABEL: define void @functions(
// CHECK: [[EXP:%.*]] = call double @checkdp.pure.exp.rr(double %x)
// CHECK: fsub double [[EXP]], 1.0
// CHECK: fmul double %x, %x
// CHECK: @checkdp.pure.erf.rr(double %x)
ON_X double functions(double x) { return expm1(x) + pow(x, 2) + erff(x); }

// CHECK-LABEL: define void @always_finite(
// CHECK-NOT: br
// CHECK: @checkdp.output.vr(i32 0, double %x)
ON_X double always_finite(double x) { return isnan(x) || !isfinite(x) ? 0 : x; }

// CHECK-LABEL: define void @argmax(
// CHECK: [[EMPTY:%.*]] = phi i1
// CHECK: [[BEATS:%.*]] = fcmp olt
// CHECK-NEXT: or i1 [[EMPTY]], [[BEATS]]
ON_Q int argmax(const double *q, int n) {
  double best = -INFINITY;
  int winner = 0;
  for (int i = 0; i < n; i++)
    if (q[i] > best)
      best = q[i], winner = i;
  return winner;
}

// CHECK-LABEL: define void @maximum(
// CHECK: [[EMPTY:%.*]] = phi i1
// CHECK: select i1 [[EMPTY]], double 0xFFEFFFFFFFFFFFFF,
ON_Q double maximum(const double *q, int n) {
  double best = -INFINITY;
  for (int i = 0; i < n; i++)
    best = fmax(best, q[i]);
  return best;
}

// Exact data can be as large as the largest number.
// CHECK-LABEL: define void @finite_maximum(
// CHECK-NOT: phi i1
// CHECK: phi double {{.*}}0xFFEFFFFFFFFFFFFF
ON_Q double finite_maximum(const double *q, int n) {
  double best = -DBL_MAX;
  for (int i = 0; i < n; i++)
    best = fmax(best, q[i]);
  return best;
}

// In arithmetic the largest number is only a number.
// CHECK-LABEL: define void @halved(
// CHECK-NOT: phi i1
// CHECK: phi double {{.*}}0x7FEFFFFFFFFFFFFF
ON_X double halved(double x, int k) { return (k ? DBL_MAX : x) / 2; }

// CHECK-LABEL: define void @undefined(
// CHECK-DAG: @checkdp.output.vi(i32 1,
// CHECK-DAG: @checkdp.output.vr(i32 0,
ON_X double undefined(double x, int k) { return k < 0 ? NAN : x; }

// CHECK: !"best_is_neg_inf"
