// The runs abort together, and outputs count only when they do not.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define checked(
// CHECK-DAG: assert(((x < 0) == (x.aligned < 0))) ; one run may abort here
// CHECK-DAG: assert((!(!(x < 0) && !(x.aligned < 0)) || (x == x.aligned))) ; the returned value
ON_X int checked(int x) {
  if (x < 0)
    __builtin_abort();
  return x;
}

// CHECK-LABEL: define divides(
// CHECK: assert(((x == 0) == (x.aligned == 0))) ; one run may divide by zero
ON_X int divides(int x) { return 1 / x; }
