// In a loop without effects, a run that has finished waits for the other.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define search(
// CHECK: i = phi(0, (((i < n) && (q[i] <= 0)) ? (i + 1) : i))
// CHECK: i.aligned = phi(0, (((i.aligned < n) && (q.aligned[i.aligned] <= 0)) ? (i.aligned + 1) : i.aligned))
// Each run must make progress, and the loop goes on while either does.
// CHECK: assert({{.*}} || ((i < (i + 1)) && (i <= n))))
// CHECK: assert({{.*}} || ((i.aligned < (i.aligned + 1)) && (i.aligned <= n))))
// CHECK: br((((i < n) && (q[i] <= 0)) || ((i.aligned < n) && (q.aligned[i.aligned] <= 0))))
// CHECK: assert((i == i.aligned)) ; the returned value
ON_Q int search(const double *q, int n) {
  int i = 0;
  while (i < n && q[i] <= 0)
    i++;
  return i;
}
