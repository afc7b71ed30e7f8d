// One run reports each distinct obstacle of a function once, at the line of the
// user's code that leads to it, with the calls on the way.
// RUN: %status 3 %checkdp %s -- -w > %t
// RUN: FileCheck %s < %t

#include "Inputs/claims.h"
#include "Inputs/vendor.h"

ON_X double constructs(double x, _Atomic int *calls) {
  // CHECK: obstacles.c:[[#@LINE+2]]:3: error: cannot check 'constructs': inline assembly
  // CHECK-SAME: (reached through 'settle', then 'fence' at vendor.h:8)
  settle();
  // CHECK-NOT: inline assembly
  fence();
  // CHECK-SAME: Also, at line [[#@LINE+1]]: a volatile access
  volatile double seen = x;
  // CHECK-SAME: Also, at line [[#@LINE+1]]: an atomic operation
  ++*calls;
  return x + laplace(1);
}

ON_X double callees(double x) {
  // CHECK: obstacles.c:[[#@LINE+2]]:3: error: cannot check 'callees': 'upload' has no body
  // CHECK-SAME: (reached through 'record', then 'flush' at vendor.h:5)
  record(x);
  // CHECK-SAME: Also, at line [[#@LINE+1]]: 'archive' has no body
  archive(x);
  return x + laplace(1);
}

// CHECK: checkdp: 2 errors
