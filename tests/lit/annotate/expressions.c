// Arguments mean what they would in C.
//
// RUN: %checkdp --emit=annotated %s | opt -passes=verify -S | FileCheck %s
// RUN: %checkdp --emit=annotated %s -- -include math.h | FileCheck %s

#include <checkdp.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

typedef unsigned char byte;
enum { Three = 3 };
struct config {
  float share;
  double q[4];
};
#define PAIR n, 1
#define HALF(x) ((x) / 2)
double eps = 100; // The parameter hides it.

// CHECK-NOT: @eps
// CHECK-LABEL: define {{.*}} @checkdp.entry.conversions(
// CHECK: [[HALF:%.*]] = sdiv i32 {{.*}}, 2
// CHECK: [[REAL:%.*]] = sitofp i32 [[HALF]] to double
// CHECK: @checkdp.spec.claim(double [[REAL]])
// CHECK: trunc i32 {{.*}} to i8
// CHECK: icmp slt i32 {{.*}}, 2147483647
// CHECK: icmp ult i64 {{.*}}, 40
// CHECK: @checkdp.spec.requires(i32 0,
// CHECK: icmp ne ptr {{.*}}, null
// CHECK: @checkdp.spec.requires(i32 1,
// CHECK: [[FIRST:%.*]] = getelementptr inbounds double, ptr {{.*}}, i64 1
// CHECK: @checkdp.spec.private(i32 0, ptr [[FIRST]], i64 {{.*}}, double 1.0
DP_CLAIM(HALF(eps))
DP_REQUIRES((byte)n < INT_MAX && n < sizeof(struct config))
DP_REQUIRES(a != NULL && true)
DP_ALL_DIFFER(&a[1], PAIR)
void conversions(const double a[], int n, int eps) {}

// CHECK-LABEL: define {{.*}} @checkdp.entry.fields(
// CHECK: fpext float
// CHECK: @checkdp.spec.private(i32 0, ptr {{.*}}, i64 3, double 2.0
// CHECK: @checkdp.spec.private(i32 1, ptr {{.*}}, i64 0, double 5.0
// CHECK: @checkdp.spec.scratch(ptr
DP_CLAIM(c->share > 1 ? 1 : c->share)
DP_MONOTONE(c->q, Three, 2)
DP_DIFFERS(*total, 0.5)
DP_SCRATCH(work)
void fields(struct config *c, long *total, int n, double work[n]) {}

// A parameter may have a function's name.
// CHECK-LABEL: define {{.*}} @checkdp.entry.maths(
// CHECK: @exp(
// CHECK: @log(double {{.*}}3.0
// CHECK: @sqrt(
// CHECK: @llvm.fabs.f64(
// CHECK: @llvm.maxnum.f64(
// CHECK: @llvm.minnum.f64(
DP_CLAIM(exp(exp) + log(3) + sqrt(exp) + fmin(fabs(exp), fmax(exp, 1)))
DP_DIFFERS(x, 1)
void maths(double x, double exp) {}

static double twice(double x) {
  double y = x;
  y *= 2;
  return y;
}

// CHECK-LABEL: define {{.*}} @checkdp.entry.helper(
// CHECK: call double @twice(
DP_CLAIM(twice(e))
DP_DIFFERS(x, 1)
void helper(double x, double e) {}
