// A trace shows each step of both searches, and changes no verdict.
// RUN: %status 1 %unhurried --trace %s -- -I%examples > %t.out 2> %t.err
// RUN: FileCheck %s --check-prefix=REPORT < %t.out
// RUN: FileCheck %s < %t.err
// RUN: FileCheck %s --check-prefix=ANYWHERE < %t.err

// REPORT-NOT: trace:
// REPORT: proved: 'total'
// REPORT-NOT: trace:
// REPORT: refuted: 'too_exact'
// REPORT-NOT: trace:

#include "noise.h"

// CHECK: trace: model: total
// CHECK: trace: flat function: total
// CHECK: phi 0, %{{[0-9]+}} ; sum
// CHECK: trace: instrumented: straight, with 2 holes
// CHECK: assert{{.*}} ; the privacy cost may exceed the claim
// CHECK: trace: holes: straight: the draw at line [[@LINE+7]] is shifted by -delta(sum)
// CHECK: trace: kernel: accepts {{[0-9]+}} verification conditions
DP_CLAIM(1) DP_ONE_DIFFERS(q, n, 1)
double total(const double *q, int n) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += q[i];
  return sum + laplace(1);
}

// ANYWHERE-DAG: trace: test: x = {{.*}}; on it, the privacy cost may exceed the claim
// ANYWHERE-DAG: trace: holes: straight: none pass all tests
// ANYWHERE-DAG: trace: refuter: certified a pair, whose input gives
// ANYWHERE-DAG: = laplace 1/2
DP_CLAIM(1) DP_DIFFERS(x, 1)
double too_exact(double x) { return x + laplace(0.5); }

// No test is long enough to show that the bound is false.
// ANYWHERE-DAG: trace: dropped invariant: {{.*}}delta(sum){{.*}}, which may fail after an iteration
// ANYWHERE-DAG: trace: failed query: {{.*}}: Z3 has a model against
DP_CLAIM(1) DP_ALL_DIFFER(q, n, 1)
double late(const double *q, int n) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    if (i == 0 || i == 1000)
      sum += q[i];
  return sum + laplace(1);
}
