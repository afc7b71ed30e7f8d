// A run that never ends still owes its cost, and must not be the only one to hang.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define forever(
// CHECK: shifts = phi(0, [[SUM:.*]]){{$}}
// CHECK: assert((([[SUM]] / 2) <= multiple)) ; the privacy cost may exceed the claim in a run that never leaves this loop
// CHECK: br(true)
ON_X void forever(double x) {
  for (;;)
    publish(x + laplace(2));
}

// One run may skip a loop without effects, if the loop is sure to end.
// CHECK-LABEL: define skipped(
// CHECK-NOT: ; one run may enter
// CHECK: assert({{.*}}(i < (i + 1)){{.*}} && !((0 < x) == (0 < x.aligned)))) ; this loop may never end in one of the runs
// CHECK: br((((0 < x) || (0 < x.aligned)) && (i < n)))
ON_X int skipped(double x, int n) {
  int sum = 0;
  if (x > 0)
    for (int i = 0; i < n; i++)
      sum += i;
  return sum;
}

// CHECK-LABEL: define spins(
// CHECK: assert(((0 < x) == (0 < x.aligned))) ; one run may enter this loop
ON_X void spins(double x) {
  if (x > 0)
    for (;;) {
    }
}
