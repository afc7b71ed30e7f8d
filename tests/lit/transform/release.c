// Both runs make a release call or neither does, and with the same arguments.
// RUN: %instrument straight | FileCheck %s

// CHECK-LABEL: define positive(
// CHECK: assert(((0 < x) == (0 < x.aligned))) ; one run may call 'publish' here while the other does not
// CHECK: assert((!((0 < x) && (0 < x.aligned)) || (x == x.aligned))) ; the arguments of 'publish' may differ
ON_X void positive(double x) {
  if (x > 0)
    publish(x);
}
