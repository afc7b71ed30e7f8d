// Private inputs gain distances, and both runs meet the preconditions.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define scalar(x, x.distance, d, eps, samples.0, holes, multiple)
// CHECK: x.aligned = (x + x.distance)
// CHECK: assume(((0 < eps) && (0 <= x)))
// CHECK: assume(((0 < eps) && (0 <= x.aligned)))
// CHECK: private({{.*}}, d)
// CHECK: claim(eps)
// CHECK: assert({{.*}}(0 <= eps){{.*}} ; the claim 'eps' can be negative or undefined
DP_CLAIM(eps) DP_REQUIRES(eps > 0 && x >= 0) DP_DIFFERS(x, d)
double scalar(double x, double d, double eps) { return x + laplace(d / eps); }

// CHECK-LABEL: define array(q, q.distance, n, holes, multiple)
// CHECK: q.aligned = displace(q, q.distance)
// CHECK: private(n, 1)
ON_Q double array(const double *q, int n) { return q[0]; }
