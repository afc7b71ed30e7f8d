// The runs may take different sides of a branch, unless only one side draws.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define clamp(
// CHECK-NOT: ; one run may
// CHECK: assert((((limit < x) ? limit : x) == ((limit < x.aligned) ? limit : x.aligned))) ; the returned value
ON_X double clamp(double x, double limit) {
  if (x > limit)
    x = limit;
  return x;
}

// Equal draws on the two sides are one draw.
// CHECK-LABEL: define twins(x, x.distance, samples.0, holes, multiple)
// CHECK-NOT: ; one run may
// CHECK: assert((((0 < x) ? (1 + sample) : sample) == ((0 < x.aligned) ? (1 + (sample + shift)) : (sample + shift))))
ON_X double twins(double x) {
  if (x > 0)
    return 1 + laplace(2);
  return laplace(2);
}

// CHECK-LABEL: define lone(
// CHECK: assert(((0 < x) == (0 < x.aligned))) ; one run may make this draw while the other does not
ON_X double lone(double x) { return x > 0 ? laplace(2) : 0; }
