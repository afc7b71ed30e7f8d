// The private module is the same whatever the user optimises or instruments.
//
// RUN: %checkdp --emit=annotated %s > %t
// RUN: FileCheck %s < %t
// DEFINE: %{same} = sed -e 's/isOptimized: true/isOptimized: false/' | diff %t -
// RUN: %checkdp --emit=annotated %s -- -O2 -g | %{same}
// RUN: %checkdp --emit=annotated %s -- -Os -Wall -Werror | %{same}
// RUN: %checkdp --emit=annotated %s -- -fsanitize=address,undefined | %{same}
// RUN: %checkdp --emit=annotated %s -- -ftrapv | %{same}
// RUN: %checkdp --emit=annotated %s -- -fwrapv -fno-strict-overflow | %{same}
// RUN: %checkdp --emit=annotated %s -- -ffp-contract=fast | %{same}
// RUN: %checkdp --emit=annotated %s -- -fstack-protector-all | %{same}
// RUN: %checkdp --emit=annotated %s -- -ftrivial-auto-var-init=zero | %{same}
// RUN: %checkdp --emit=annotated %s -- --coverage -fprofile-generate -pg \
// RUN:   -finstrument-functions | %{same}
//
// These change what the C library's headers say, so only the code is compared.
// RUN: %checkdp --emit=annotated %s -- -O2 -D_FORTIFY_SOURCE=3 | FileCheck %s
// RUN: %checkdp --emit=annotated %s -- -Ofast | FileCheck %s
// RUN: %checkdp --emit=annotated %s -- -fno-builtin | FileCheck %s
//
// The code that is checked is the code that is compiled.
// RUN: %checkdp --emit=annotated %s -- -DNDEBUG | not grep __assert_fail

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
  // CHECK: call {{.*}} @{{(llvm.)?}}memset{{[.(]}}
  memset(local, 0, sizeof local);
  // CHECK: [[NEXT:%.*]] = add nsw i32
  // CHECK: call i32 (ptr, ...) @printf(ptr {{.*}}@.str{{[.0-9]*}}, i32 {{.*}}[[NEXT]])
  printf("%d\n", n + 1);
  // CHECK: call double @{{(llvm.)?}}floor
  // CHECK: = fmul double
  // CHECK: = fadd double
  return floor(x) * local[1] + x;
}
