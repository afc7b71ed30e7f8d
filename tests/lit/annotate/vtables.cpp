// Vtables, and the bodies that only they reach, are in the module.
//
// RUN: %checkdp --emit=annotated %s | opt -passes=verify -S | FileCheck %s
//
// Defining them changes nothing in the user's object file.
// RUN: %clang -O2 -I%S/../../../annotate/include -c %s -o %t.a
// RUN: %clang -O2 %plugin -fplugin-arg-checkdp-function=idle -c %s -o %t.b
// RUN: cmp %t.a %t.b

#include <algorithm>
#include <checkdp.h>
#include <cmath>

// CHECK-DAG: @_ZTV4Root = {{.*}}constant {
struct Root {
  virtual void elsewhere();
  virtual ~Root() {}
};
struct Other { virtual double draw(double) = 0; };

// CHECK-DAG: @_ZTV4Leaf = {{.*}}constant {
// CHECK-DAG: @_ZTT4Leaf = {{.*}}constant [
// CHECK-DAG: @_ZTI4Leaf = {{.*}}constant {
// CHECK-DAG: define {{.*}} @_ZN4LeafD0Ev(
struct First { virtual void first(); };
struct Leaf : First, Other, virtual Root {
  void first() override;
  // CHECK-DAG: define {{.*}} @_ZN4Leaf4drawEd(
  // CHECK-DAG: define {{.*}} @_ZThn8_N4Leaf4drawEd(
  // CHECK-DAG: call double @checkdp.sample.laplace(
  DP_LAPLACE(0, b) double draw(double b) override;
  // CHECK-DAG: fsub double 1.000000e+00, 0x3FE6666666666666
  virtual double rest() { return 1 - 0.7; }
  // CHECK-DAG: call double @checkdp.sample.gumbel(
  DP_GUMBEL(0, 1) virtual double inClass() { return 4; }
  virtual double outOfLine();
};
// CHECK-DAG: define {{.*}} @_ZN4Leaf9outOfLineEv(
double Leaf::outOfLine() { return 2; }

// CHECK-DAG: @_ZTV3BoxIiE = {{.*}}constant {
// CHECK-DAG: define {{.*}} @_ZN3BoxIiE3getEv(
template <class T> struct Box { virtual T get(); };
template <class T> T Box<T>::get() { return 7; }
extern template struct Box<int>;

// CHECK-DAG: @_ZL4tiny = {{.*}}constant double 0x3BF0000000000000
const double tiny = std::pow(2.0, -64);

// CHECK-DAG: call {{.*}} @log(double {{.*}}3.0
const double level = std::log(3.0);
struct Holder {
  double held;
  Holder() : held(level) {}
};

DP_CLAIM(1) DP_DIFFERS(x, 1) double f(double x) {
  Leaf leaf;
  Box<int> box;
  return std::max(x, tiny) + Holder().held;
}

DP_CLAIM(1) DP_DIFFERS(x, 1) void idle(double x) {}
