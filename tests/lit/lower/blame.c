// Each message names what is to blame, in the words of the source.
// RUN: %status 3 %checkdp --emit=model %s -- -w 2> %t
// RUN: FileCheck %s < %t
// RUN: %checkdp --format=json %s -- -w -DASSUMED | FileCheck %s --check-prefix=ASSUMED
// RUN: %status 1 %checkdp %s -- -w -DRAW | FileCheck %s --check-prefix=RAW

#include "Inputs/claims.h"
#include <stdlib.h>
#include <string.h>

#if defined(ASSUMED)
char *buffer(void);
// ASSUMED: treated as public computation{{.*}}'memcpy'
ON_X double copies(double x, int n) {
  memcpy(buffer(), buffer(), n);
  return x + laplace(1);
}
#elif defined(RAW)
// RAW: event: *(long long *)&return
DP_CLAIM(1) DP_DIFFERS(x, 1) _BitInt(64) raw(int x) { return x; }
#else
void upload(double);

ON_X double beside(double x) {
  // CHECK: error: inline assembly
  // CHECK-SAME: Also, at line [[#@LINE+1]]: 'upload' has no body
  upload(x);
  __asm__ volatile("");
  return x + laplace(1);
}

// What was refused may have been the noise.
ON_X double after(double x) {
  // CHECK: error: 'rand' gives random numbers
  // CHECK-NOT: 'upload'
  upload(x + rand());
  return 0;
}
#endif
