// The neighbour's sample is shifted, and the shift over the scale is charged.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define once(
// CHECK: sample = sample(samples.0, 0)
// CHECK: assert(((x + sample) == (x.aligned + (sample + shift)))) ; the returned value
// CHECK: assert(((((0 <= shift) ? shift : (0 - shift)) / 2) <= (multiple * eps))) ; the privacy cost may exceed the claim
DP_CLAIM(eps) DP_DIFFERS(x, 1)
double once(double x, double eps) { return x + laplace(2); }

// Only a draw that is made moves its stream on and costs anything. Draws of one
// scale add up their shifts first.
// CHECK-LABEL: define repeated(
// CHECK: position = phi(0, (position + ((i < n) ? 1 : 0)))
// CHECK: shifts = phi(0, [[SUM:\(shifts \+ \(\(i < n\) \? \(\(0 <= shift\) \? shift : \(0 - shift\)\) : 0\)\)]])
// CHECK: sample = sample(samples.0, position)
// CHECK: assert((([[SUM]] / 2) <= multiple)) ; the privacy cost may exceed the claim{{$}}
ON_Q void repeated(const double *q, int n) {
  for (int i = 0; i < n; i++)
    publish(q[i] + laplace(2));
}

// CHECK-LABEL: define growing(
// CHECK: shifts = phi(0, (shifts + {{.*}}(((0 <= shift) ? shift : (0 - shift)) / (i + 1))
ON_Q void growing(const double *q, int n) {
  for (int i = 0; i < n; i++)
    publish(q[i] + laplace(i + 1));
}
