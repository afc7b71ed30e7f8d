// A sampler is its centre plus a draw, and effects are never dropped.
// RUN: %checkdp --emit=model %s -- -w | FileCheck %s

#include "Inputs/claims.h"

// CHECK-LABEL: define void @centred(
// CHECK: [[SCALE:%.*]] = fdiv double 1.0{{.*}}, %eps
// CHECK: [[DRAW:%.*]] = call double @checkdp.draw.rr(i32 0, double [[SCALE]]), !checkdp.at [[AT:![0-9]+]]
// CHECK: fadd double %x, [[DRAW]], {{.*}}!checkdp.name [[NAME:![0-9]+]]
ON_X double centred(double x, double eps) {
  double noisy = perturb(x, eps);
  return noisy;
}

// CHECK-LABEL: define void @whole(
// CHECK: [[DRAW:%.*]] = call i128 @checkdp.draw.ir(i32 0, double 2.0
// CHECK-NEXT: [[SUM:%.*]] = add i128 %x, [[DRAW]]
// CHECK-NEXT: @checkdp.output.vi(i32 0, i128 [[SUM]])
ON_X long whole(long x) { return perturb_whole(x, 2); }

// CHECK-LABEL: define void @coin(
// CHECK: @checkdp.draw.ir(i32 0, double 7.500000e-01)
ON_X int coin(int x) { return 100 * uniform(-1, 1) < 50 ? x : 1 - x; }

// CHECK-LABEL: define void @compared_twice(
// CHECK: @checkdp.draw.rr(
ON_X int compared_twice(int x) {
  double u = uniform(0, 1);
  return u < 0.5 ? x : u < 0.75;
}

// CHECK-LABEL: define void @compared_in_loop(
// CHECK: @checkdp.draw.rr(
ON_Q int compared_in_loop(const double *q, int n) {
  double u = uniform(0, 1);
  int count = 0;
  for (int i = 0; i < n; i++)
    count += u < q[i];
  return count;
}

// CHECK-LABEL: define void @unused(
// CHECK: @checkdp.draw.rr(i32 0, double %x)
// CHECK: [[LOOP:[0-9]+]]:
// CHECK: fcmp olt double %x, 0.0
// CHECK: br label %[[LOOP]]
ON_X void unused(double x) {
  laplace(x);
  while (x < 0) {
  }
}

// CHECK-LABEL: define void @unreached(
// CHECK: @checkdp.draw.rr(i32 0, double 2.0
int lookup(void);
static double noise(int mode) { return mode ? laplace(1) + lookup() : laplace(2); }
ON_X double unreached(double x) { return x + noise(0); }

// The first draw is at the line of its call, and its sum has a name.
// CHECK: [[AT]] = !{!"{{.*}}samplers.c", i64 11,
// CHECK: [[NAME]] = !{!"noisy"}
