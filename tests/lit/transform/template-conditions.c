// A shift may branch on a test that its draw meets just afterwards.
// RUN: %instrument branching | FileCheck %s

// The threshold's draw comes first, so the test is not known at it.
// CHECK-LABEL: define above(
// CHECK: sample = sample(samples.0, 0)
// CHECK: shift = {{[^?]*$}}
// CHECK: [[SECOND:sample[0-9]+]] = sample(samples.1, 0)
// CHECK: shift{{[0-9]+}} = (((t + sample) < (x + [[SECOND]])) ? {{.*}}holes{{.*}} : {{.*}}holes
ON_X int above(double x, double t) {
  double bar = t + laplace(2);
  return x + laplace(4) > bar;
}
