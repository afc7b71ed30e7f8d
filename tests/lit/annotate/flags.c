// The private module is the same whatever the user optimises or instruments.
//
// RUN: %checkdp --emit=annotated %s > %t
// RUN: FileCheck %s < %t
// RUN: %checkdp --emit=annotated %s -- -O2 -g | diff %t -
// RUN: %checkdp --emit=annotated %s -- -Os -Wall -Werror | diff %t -
// RUN: %checkdp --emit=annotated %s -- -fsanitize=address,undefined | diff %t -
// RUN: %checkdp --emit=annotated %s -- -ftrapv | diff %t -
// RUN: %checkdp --emit=annotated %s -- -ffp-contract=fast | diff %t -
// RUN: %checkdp --emit=annotated %s -- -fstack-protector-all | diff %t -
// RUN: %checkdp --emit=annotated %s -- -ftrivial-auto-var-init=zero | diff %t -
// RUN: %checkdp --emit=annotated %s -- --coverage -fprofile-generate -pg \
// RUN:   -finstrument-functions | diff %t -
//
// These change what the C library's headers say, so only the code is compared.
// RUN: %checkdp --emit=annotated %s -- -O2 -D_FORTIFY_SOURCE=3 | FileCheck %s
// RUN: %checkdp --emit=annotated %s -- -Ofast | FileCheck %s
// RUN: %checkdp --emit=annotated %s -- -fno-builtin | FileCheck %s
//
// The code that is checked is the code that is compiled.
// RUN: %checkdp --emit=annotated %s -- -DNDEBUG | not grep __assert_fail
// RUN: %checkdp --emit=annotated %s -- -fwrapv | grep '= add i32'
// RUN: %checkdp --emit=annotated %s -- -fno-strict-overflow | grep '= add i32'

#include <assert.h>
#include <checkdp.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

// CHECK-LABEL: define {{.*}} @f(
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, int n) {
  double local[4];
  // CHECK: call void @__assert_fail(
  assert(n > 0);
  // CHECK: call void @llvm.memset.
  memset(local, 0, sizeof local);
  // CHECK: [[NEXT:%.*]] = add nsw i32
  // CHECK: call i32 (ptr, ...) @printf(ptr {{.*}}@.str{{[.0-9]*}}, i32 {{.*}}[[NEXT]])
  printf("%d\n", n + 1);
  // CHECK: call double @{{(llvm.)?}}floor
  // CHECK: = fmul double
  // CHECK: = fadd double
  return floor(x) * local[1] + x;
}
