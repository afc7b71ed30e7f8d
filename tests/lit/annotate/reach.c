// The module holds the bodies that claims reach, and no others.
//
// RUN: %checkdp --emit=annotated %s | opt -passes=verify -S \
// RUN:   | FileCheck %s --implicit-check-not=unreached
// RUN: %checkdp --emit=annotated %s -- -O2 -fcommon \
// RUN:   | FileCheck %s --implicit-check-not=unreached

#include <checkdp.h>

int unreached_global = 1;
int unreached_function(void) { return unreached_global; }

// CHECK-DAG: @tentative = {{.*}}global i32 0
int tentative;

// CHECK-DAG: define {{.*}} @c99_inline(
inline int c99_inline(int x) { return x + tentative; }

// CHECK-DAG: define weak {{.*}} @replaceable(
__attribute__((weak)) int replaceable(void) { return 0; }

// CHECK-DAG: define internal void @unspelled(
static void unspelled(int *p) {}

// CHECK-DAG: define {{.*}} float @noise(float {{.*}}) [[SAMPLER:#[0-9]+]]
// CHECK-DAG: call double @checkdp.sample.laplace(double 0.0
// CHECK-DAG: attributes [[SAMPLER]] = {{.*}} "checkdp-sampler"
DP_LAPLACE(0, b) static float noise(float b) { return unreached_function(); }

struct pair {
  double low, high;
};

// CHECK-DAG: declare {{.*}} @publish(double, double, i32 {{[a-z ]*}}"checkdp-unsigned", i32{{[a-z ]*}})
// CHECK-DAG: "checkdp-release"="publish"
// CHECK-DAG: define internal void @publish.body(
// CHECK-DAG: define {{.*}} @print_pair(
void print_pair(struct pair p) {}
DP_RELEASE void publish(struct pair p, unsigned u, int s) { print_pair(p); }

// CHECK-DAG: define internal {{.*}} @unused_static(
// CHECK-DAG: \22local\22:true,\22name\22:\22calls\22,\22symbol\22:\22unused_static.calls\22
// CHECK-DAG: \22local\22:false,\22name\22:\22tentative\22
DP_CLAIM(1)
DP_DIFFERS(x, 1)
static double unused_static(double x) {
  static int calls;
  __attribute__((cleanup(unspelled))) int guard = calls++;
  publish((struct pair){0, 1}, 1, 1);
  return c99_inline(replaceable()) + x + noise(1);
}

// CHECK-DAG: define {{.*}} @floor(
DP_CLAIM(1) DP_DIFFERS(x, 1) double floor(double x) { return 0; }

DP_CLAIM(1) DP_DIFFERS(x, 1) double unreached_prototype(double x);
