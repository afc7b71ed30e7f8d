// Operands in an open order are bracketed when one of them makes a call.
//
// DEFINE: %{check} = opt -passes=verify -S \
// DEFINE:   | FileCheck %s --implicit-check-not='call void @checkdp.operand'
// RUN: %checkdp --emit=annotated %s | %{check} --check-prefixes=CHECK,OPEN
// RUN: %checkdp --emit=annotated %s -- -xc++ -std=c++14 \
// RUN:   | %{check} --check-prefixes=CHECK,OPEN
// RUN: %checkdp --emit=annotated %s -- -xc++ -std=c++17 | %{check}

#include <checkdp.h>
#include <math.h>

DP_LAPLACE(0, b) double laplace(double b);
struct pair { double a[4]; };
int bump(int *);
struct pair make(int *);
void take(int, int, struct pair);

DP_CLAIM(1) DP_DIFFERS(x, 1) void f(int x, int *out, double *real) {
  // CHECK: call void @checkdp.operand.begin(i32 {{.*}}0, i32 {{.*}}0)
  // CHECK-NEXT: load i32, ptr %x.addr
  // CHECK-NEXT: call void @checkdp.operand.end(i32 {{.*}}0, i32 {{.*}}0)
  // CHECK-NEXT: call void @checkdp.operand.begin(i32 {{.*}}0, i32 {{.*}}1)
  // CHECK-NEXT: call void @{{.*}}make
  // CHECK-NEXT: call void @checkdp.operand.end(i32 {{.*}}0, i32 {{.*}}1)
  take(7, x, make(&x));

  // CHECK-COUNT-4: call void @checkdp.operand.{{begin|end}}(i32 {{(noundef )?}}1,
  int sum = x - bump(&x);

  // OPEN-COUNT-4: call void @checkdp.operand.{{begin|end}}(i32 {{(noundef )?}}2,
  out[x] = bump(&x);
  // OPEN-COUNT-4: call void @checkdp.operand.{{begin|end}}(i32 {{(noundef )?}}3,
  sum = out[bump(&x)];

  sum = bump(&x) + 1;
  sum = x && bump(&x);
  real[x] = x + laplace(1) + log(real[0]);
}
