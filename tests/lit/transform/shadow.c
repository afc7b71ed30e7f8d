// A switch takes over the run with unshifted noise, and drops the cost so far.
// RUN: %instrument shadow | FileCheck %s

// CHECK-LABEL: define winner(
// CHECK: top.shadow = phi(0, ((top.shadow < (q.aligned[i] + sample)) ? (q.aligned[i] + sample) : top.shadow))
// CHECK: shifts = phi(0, (([[SWITCH:.*]] ? 0 : shifts) +
// CHECK: assert((![[SWITCH]] || shadow.valid)) ; what came before this draw cannot be taken back
// CHECK: ; shifting this draw to match the neighbour maps two samples to one
// CHECK: assert({{.*}}([[SWITCH]] ? top.shadow : top.aligned) < (q.aligned[i] + {{.*}}(sample + shift){{.*}} ; the two runs may disagree on the test
// CHECK: ; this loop may never end in one of the runs
// CHECK: assert((best == ([[SWITCH]] ? best.shadow : best.aligned))) ; the returned value
ON_Q int winner(const double *q, int n) {
  int best = 0;
  double top = 0;
  for (int i = 0; i < n; i++) {
    double score = q[i] + laplace(2);
    if (score > top) {
      best = i;
      top = score;
    }
  }
  return best;
}

// A release in which the shadow run differs rules out every later switch.
// CHECK-LABEL: define running_top(
// CHECK: shadow.valid = phi(true, (shadow.valid && {{.*}} : top) == {{.*}} : top.shadow)
ON_Q void running_top(const double *q, int n) {
  double top = 0;
  for (int i = 0; i < n; i++) {
    double score = q[i] + laplace(2);
    if (score > top)
      top = score;
    publish(top);
  }
}
