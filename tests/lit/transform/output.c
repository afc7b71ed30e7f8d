// Each output is equal in the two runs, an array as a whole.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define stores(
// CHECK-DAG: assert((x == x.aligned)) ; the returned value may differ
// CHECK-DAG: assert(same(write(out, i, x), write(out, i, x.aligned))) ; 'out' may differ
// CHECK-DAG: assert(((2 * x) == (2 * x.aligned))) ; 'last' may differ
double last;
ON_X double stores(double x, double *out, int i) {
  out[i] = x;
  last = 2 * x;
  return x;
}

// CHECK-LABEL: define uninitialised(
// CHECK: [[OURS:[^ ]+]] = unset()
// CHECK: [[THEIRS:[^ ]+]] = unset()
// CHECK: assert((wrap(-32, [[OURS]]) == wrap(-32, [[THEIRS]]))) ; the returned value may differ
ON_X int uninitialised(int x) {
  int result;
  return result;
}
