// Integers wrap in the model only where they can in C.
// RUN: %checkdp --emit=model %s -- -w | FileCheck %s

#include "Inputs/claims.h"
#include <stdbool.h>
#include <stddef.h>

// CHECK-LABEL: define void @sizes(
// CHECK-NOT: @checkdp.wrap
// CHECK: {{^}}}
ON_Q double sizes(const double *q, size_t n, unsigned char step) {
  size_t count = 0;
  double total = 0;
  for (size_t i = 0; i < n; i++)
    if (q[n - 1 - i] > step)
      count++;
  for (size_t i = n; i-- > 0;)
    total += q[i];
  for (size_t i = 0; i != n; ++i)
    total += q[i];
  return total + count;
}

// CHECK-LABEL: define void @narrow_counter(
// CHECK: @checkdp.wrap.ii(i32 32,
ON_Q double narrow_counter(const double *q, size_t n) {
  unsigned count = 0;
  for (size_t i = 0; i < n; i++)
    count += q[i] > 0;
  return count;
}

// CHECK-LABEL: define void @decrement(
// CHECK: [[LESS:%.*]] = sub i128 %x, 1
// CHECK-NEXT: @checkdp.wrap.ii(i32 32, i128 [[LESS]])
ON_X unsigned decrement(unsigned x) { return x + (unsigned)-1; }

// CHECK-LABEL: define void @signed_sum(
// CHECK: add i128 %x, %y, {{.*}}!checkdp.fits
// CHECK-NEXT: @checkdp.output
ON_X int signed_sum(int x, int y) { return x + y; }

// CHECK-LABEL: define void @divides(
// CHECK: icmp eq i128 %y, 0
// CHECK: @checkdp.trap
// CHECK: @checkdp.quot.iii(i128 %x, i128 %y)
ON_X int divides(int x, int y) { return x / y; }

// CHECK-LABEL: define void @divides_safely(
// CHECK-NOT: @checkdp.trap
// CHECK: @checkdp.rem.iii(i128 %x, i128 %y)
ON_X DP_REQUIRES(y > 0) int divides_safely(int x, int y) { return x % y; }

// The precondition itself is not simplified away.
// CHECK-LABEL: define void @keeps_precondition(
// CHECK: [[HOLDS:%.*]] = icmp sle i128 0, %x
// CHECK: @checkdp.require.vb(i32 0, i1 [[HOLDS]])
// CHECK: @checkdp.output.vi(i32 0, i128 %x)
ON_X DP_REQUIRES(x >= 0) unsigned keeps_precondition(int x) { return x; }

// CHECK-LABEL: define void @flag(
// CHECK: [[FOUND:%.*]] = phi i1
// CHECK: br i1 [[FOUND]]
ON_Q bool flag(const double *q, int n) {
  bool found = false;
  for (int i = 0; !found && i < n; i++)
    found = q[i] > 0;
  return found;
}
