// Both runs enter and leave a loop with effects together, by whichever exit.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define breaks(
// CHECK: assert((((i < n) && !(0 < q[i])) == ((i < n) && !(0 < q.aligned[i])))) ; one run may leave this loop
// CHECK: br(((i < n) && !(0 < q[i])))
ON_Q void breaks(const double *q, int n) {
  for (int i = 0; i < n; i++) {
    publish(i);
    if (q[i] > 0)
      break;
  }
}

// CHECK-LABEL: define enters(
// CHECK: assert(((0 < x) == (0 < x.aligned))) ; one run may enter this loop
// CHECK: i = phi(
ON_X void enters(double x, int n) {
  if (x > 0)
    for (int i = 0; i < n; i++)
      publish(i);
}
