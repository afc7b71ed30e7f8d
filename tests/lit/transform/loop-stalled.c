// The run that lacks a record sits out one iteration, and only one.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define total(q, q.distance, n, n.distance, gap, gap.distance,
// CHECK: sum = phi(0, ([[WAITS:\(\(\(0 <= gap\) && !past_gap\) && \(gap <= i\)\)]] ? sum : (sum + q[i])))
// CHECK: sum.aligned = phi(0, ([[THEY_WAIT:.*gap.aligned.*]] ? sum.aligned : (sum.aligned + q.aligned[i.aligned])))
// CHECK: i = phi(0, ([[WAITS]] ? i : (i + 1)))
// CHECK: past_gap = phi(false, (past_gap || [[WAITS]]))
// CHECK: assert((([[WAITS]] || (i < n)) == ([[THEY_WAIT]] || (i.aligned < n.aligned)))) ; one run may leave this loop
DP_CLAIM(1) DP_ADD_REMOVE(q, n)
double total(const double *q, int n) {
  double sum = 0;
  for (int i = 0; i < n; i++)
    sum += q[i];
  return sum;
}
