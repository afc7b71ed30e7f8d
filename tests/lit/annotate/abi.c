// An entry takes addresses, however the target passes the values.
//
// RUN: %checkdp --emit=annotated %s -- --target=x86_64-linux-gnu \
// RUN:   | opt -passes=verify -S | FileCheck %s

#include <checkdp.h>

struct small {
  const int a;
  float b;
};
struct large {
  double v[5];
};

// CHECK-LABEL: define {{.*}} @checkdp.entry.in_registers(ptr %s, ptr %flag, ptr %{{[a-z0-9]+}})
// CHECK: call i64 @in_registers(i64 {{.*}}, i1 {{.*}}zeroext
DP_CLAIM(1)
DP_DIFFERS(s.b, 1)
struct small in_registers(struct small s, _Bool flag) { return s; }

// CHECK-LABEL: define {{.*}} @checkdp.entry.in_memory(ptr %l, ptr %e, ptr %{{[a-z0-9]+}})
// CHECK: fptrunc x86_fp80
// CHECK: call void @in_memory(ptr {{.*}}sret{{.*}}byval{{.*}}, x86_fp80
DP_CLAIM(e)
DP_ALL_DIFFER(l.v, 5, 1)
struct large in_memory(struct large l, long double e) { return l; }

// CHECK-LABEL: define {{.*}} @checkdp.entry.old_style(ptr %x, ptr %{{[a-z0-9]+}})
// CHECK: call double @old_style(double
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double old_style(x) float x; { return x; }
