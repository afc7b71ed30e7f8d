// A draw moves down to its first use, where a shift can know what it must hide.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define drawn_early(
// CHECK-NOT: sample(
// CHECK: ; the arguments of 'publish'
// CHECK: sample = sample(
ON_X double drawn_early(double x) {
  double noise = laplace(2);
  publish(x);
  return x + noise;
}

// CHECK-LABEL: define unused(x, x.distance, holes, multiple)
ON_X double unused(double x) {
  laplace(2);
  return 0;
}

// Noise that starts a sum is added after the loop instead.
// CHECK-LABEL: define starts_sum(
// CHECK: sum = phi(0, (sum + q[i]))
// CHECK: br(
// CHECK: shift = {{.*}}(sum - sum.aligned)
// CHECK: assert(((sample + sum) == ((sample + shift) + sum.aligned))) ; the returned value
ON_Q double starts_sum(const double *q, int n) {
  double sum = laplace(2);
  for (int i = 0; i < n; i++)
    sum += q[i];
  return sum;
}

// So is noise that starts an array of sums, by a copy of the loop that drew it.
// CHECK-LABEL: define starts_cells(
// CHECK-NOT: sample(
// CHECK: q[i]
// CHECK: br(
// CHECK: sample = sample(
ON_Q void starts_cells(const double *q, int n, double *out) {
  for (int j = 0; j < n; j++)
    out[j] = laplace(2);
  for (int i = 0; i < n; i++)
    out[i] += q[i];
}
