// What calls release, and the ways to stop.
// RUN: %checkdp --emit=model %s -- -w | FileCheck %s

#include "Inputs/claims.h"
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>

struct stats { double exact, noisy; };
struct handle { const double *data; };
DP_RELEASE void publish(const void *what);
DP_RELEASE int count(unsigned value);

// CHECK-LABEL: define void @prints(
// CHECK: [[BITS:%.*]] = call i128 @checkdp.wrap.ii(i32 32, i128 %x)
// CHECK: [[TEXT:%.*]] = select i1 {{.*}}, i128 {{[12]}}, i128 {{[12]}}
// CHECK: @checkdp.release.viiii(i32 0, i128 0, i128 %x, i128 [[BITS]], i128 [[TEXT]])
ON_X void prints(int x) { printf("%d %u %s", x, x, x > 0 ? "up" : "down"); }

// The text follows from the first release, so the second has no operand for it.
// CHECK-LABEL: define void @buffered(
// CHECK: @checkdp.release.viir(i32 0, {{.*}}, double %x)
// CHECK-NEXT: @checkdp.release.vi(i32 1, i128 0)
ON_X void buffered(double x) {
  char text[32];
  snprintf(text, sizeof text, "%f", x);
  puts(text);
}

// CHECK-LABEL: define void @result(
// CHECK: @checkdp.wrap.ii(i32 32, i128 %x)
// CHECK: @checkdp.opaque.i()
ON_X int result(int x) { return count(x); }

// After the mark of a pointer comes the number that the callee is sure to read,
// and then all else there that is not a constant.
// CHECK-LABEL: define void @one_field(
// CHECK: @checkdp.release.vir(i32 0, i128 0, double 1.0
// CHECK: @checkdp.release.virr(i32 1, i128 0, double %x, double %x)
ON_X void one_field(double x) {
  struct stats s = {x, 1};
  publish(&s.noisy);
  publish(&s);
}

// CHECK-LABEL: define void @behind_pointer(
// CHECK: @checkdp.release.{{.*}}ptr %"q[]")
ON_Q void behind_pointer(const double *q, int n) {
  struct handle h = {q};
  publish(&h);
}

// CHECK-LABEL: define void @exits(
// CHECK: @checkdp.release.vi(i32 0, i128 %x)
// CHECK-NEXT: @checkdp.abort
ON_X void exits(int x) { exit(x); }

// CHECK-LABEL: define void @asserts(
// CHECK-DAG: call void @checkdp.abort
// CHECK-DAG: call void @checkdp.trap
ON_X void asserts(int x) {
  assert(x > 0);
  if (x == 7)
    __builtin_unreachable();
}
