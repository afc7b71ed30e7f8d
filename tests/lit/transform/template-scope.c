// A term may use earlier samples, but neither its own nor a later one.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define two(
// CHECK: sample = sample(samples.0, 0)
// CHECK-NOT: shift = {{.*}}sample
// CHECK: [[SECOND:sample[0-9]+]] = sample(samples.1, 0)
// CHECK: shift{{[0-9]+}} =
// CHECK-NOT: [[SECOND]]
// CHECK-SAME: (x.aligned + (sample + shift))
// CHECK-NOT: [[SECOND]]
// CHECK-SAME: {{$}}
ON_X int two(double x) {
  double first = x + laplace(2);
  return first > laplace(3);
}
