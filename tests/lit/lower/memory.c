// Memory becomes scalars and columns, which are inputs and outputs.
// RUN: %checkdp --emit=model %s -- -w | FileCheck %s

#include "Inputs/claims.h"
#include <stddef.h>
#include <string.h>

struct row { double values[2]; int age; };
struct table { const struct row *rows; int size; };

// CHECK-LABEL: define void @columns(i128 %"t->size", ptr %"t->rows[].values[]", ptr addrspace(1) %"t->rows[].age")
// CHECK: [[ROW:%.*]] = mul i128 [[I:%.*]], 2
// CHECK: [[CELL:%.*]] = add i128 [[ROW]], 1
// CHECK: @checkdp.read.rRi(ptr %"t->rows[].values[]", i128 [[CELL]])
// CHECK: @checkdp.read.iIi(ptr addrspace(1) %"t->rows[].age", i128 [[I]])
DP_CLAIM(1) DP_ADD_REMOVE(t->rows, t->size)
double columns(const struct table *t) {
  double total = 0;
  for (const struct row *r = t->rows; r < t->rows + t->size; r++)
    total += r->values[1] * r->age;
  return total;
}

// A cell that may keep its value is an input too.
// CHECK-LABEL: define void @cells(double %x, i128 %unused, double %"out[2]")
// CHECK: @checkdp.output.vr(i32 0, double %x)
// CHECK: @checkdp.output.vr(i32 1,
ON_X void cells(double x, int unused, double *out) {
  out[0] = x;
  if (x > 0)
    out[2] = 1;
}

// CHECK-LABEL: define void @scratch(
// CHECK: @checkdp.output.vr(i32 0,
// CHECK-NOT: call {{.*}}@checkdp.output
ON_Q DP_SCRATCH(work) double scratch(const double *q, int n, double *work) {
  memcpy(work, q, n * sizeof *q);
  return work[0];
}

// CHECK-LABEL: define void @whole_records(
// CHECK: @checkdp.output.vR(i32 0, ptr %"rows[].values[]")
// CHECK: @checkdp.output.vI(i32 1,
DP_CLAIM(1) DP_REPLACE_ONE(rows, n)
void whole_records(struct row *rows, int n) { rows[0].age = 0; }

static const double Weights[] = {1, 0, 2.5};
double last;

// CHECK-LABEL: define void @globals(double %x, i128 %i, i128 %calls)
// CHECK: @checkdp.write.RRir(ptr {{.*}}, i128 2, double 2.5
// CHECK-COUNT-2: call void @checkdp.output
ON_X void globals(double x, int i) {
  static int calls;
  calls++;
  last = x * Weights[i];
}

// CHECK-LABEL: define void @optional(double %x, i128 %"out == NULL", double %"*out")
ON_X void optional(double x, double *out) {
  if (out != NULL)
    *out = x;
}

// CHECK-LABEL: define void @private_pointer(ptr %"q[]", i128 %n)
// CHECK-NOT: br
// CHECK: @checkdp.read
ON_Q double private_pointer(const double *q, int n) { return q ? q[0] : 0; }

// CHECK-LABEL: define void @uninitialised(
// CHECK: [[UNSET:%.*]] = call double @checkdp.unset.r()
// CHECK: phi double {{.*}}[[UNSET]]
ON_X double uninitialised(double x, int k) {
  double y;
  if (k)
    y = x;
  return y;
}

// CHECK-LABEL: define void @no_result(
// CHECK: [[UNSET:%.*]] = call double @checkdp.unset.r()
// CHECK: @checkdp.output.vr(i32 0, double [[UNSET]])
ON_X double no_result(double x) {}

// A write that cannot happen releases nothing; one that changes nothing does.
struct options { int in_place; };
static void store(double *from, double *to, struct options how) {
  *(how.in_place ? from : to) = 1;
}

// CHECK-LABEL: define void @dead_write(
// CHECK: @checkdp.output.vr(i32 0, double 1.0
// CHECK-NOT: call {{.*}}@checkdp.output
ON_Q void dead_write(double *q, int n, double *out) { store(q, out, (struct options){0}); }

// CHECK-LABEL: define void @idle_write(
// CHECK: @checkdp.output.vi(i32 0, i128 %"*x")
DP_CLAIM(1) DP_DIFFERS(*x, 1) void idle_write(int *x, int noise) { *x += noise * (1 / 2); }

// The pointer is two constant outputs, its target and its offset.
// CHECK-LABEL: define void @fixed_pointer(
// CHECK: @checkdp.output.vi(i32 0, i128 {{[0-9]+}})
// CHECK-NEXT: @checkdp.output.vi(i32 1, i128 {{[0-9]+}})
// CHECK-NEXT: @checkdp.output.vi(i32 2, i128 0)
// CHECK-NOT: call {{.*}}@checkdp.output
ON_X struct table fixed_pointer(double x, const struct row *rows) {
  struct table t = {0};
  t.rows = rows;
  return t;
}
