// Const parameters, the bodies of releases, and the addresses of globals.
//
// RUN: %checkdp --emit=annotated %s -- -std=c++20 | opt -passes=verify -S > %t
// RUN: FileCheck %s < %t
// RUN: %checkdp --emit=annotated %s -- -std=c++20 \
// RUN:   | %python %S/Inputs/spec.py | FileCheck %s --check-prefix=TYPES

#include <checkdp.h>

struct Pair { double low, high; };
struct Big { double cells[8]; };
struct Empty {};
struct Cache { mutable int hits; };
struct Holder : Cache { int peek() const; };
struct Plain { Big copy(int *) const; };

// CHECK-DAG: declare {{.*}}5mixed{{.*}}(ptr {{[^"]*}}sret{{[^",]*}}, double, double, ptr "checkdp-const", ptr, ptr {{[^,]*}}"checkdp-const", ptr {{[^",]*}}){{[^"]*$}}
Big mixed(Pair, Empty, const int *, int *, const Pair &, const Holder &);
// CHECK-DAG: declare {{.*}}5Plain4copy{{[^"]*}}sret{{[^",]*}}, ptr {{[^,]*}}"checkdp-const", ptr)
// CHECK-DAG: declare {{.*}}6Holder4peek{{[^"]*$}}

// CHECK-DAG: define internal void @_ZL6helperd(
static void helper(double) {}

// CHECK-DAG: declare {{.*}} @_Z4showPd({{.*}}) [[SHOW:#[0-9]+]]
// CHECK-DAG: define internal void @_Z4showPd.body(
// CHECK-DAG: attributes [[SHOW]] = {{.*}}"checkdp-body"="_Z4showPd.body" {{.*}}"checkdp-release"="show" "{{[^c]}}
DP_RELEASE void show(double *p) { helper(p[0]); }

struct Log {
  int lines;
  // CHECK-DAG: define internal void @_ZN3Log3putEd.body(
  // CHECK-DAG: "checkdp-release"="put" "checkdp-writes"
  DP_RELEASE void put(double) { ++lines; }
};

// CHECK-DAG: "checkdp-release"="cast" "checkdp-writes"
DP_RELEASE void cast(const double *p) {
  double *q = const_cast<double *>(p);
  *q = 0;
}

Big big, fixed;
double grid[2][3];

namespace lib { template <class T> struct Box { T item; }; }
using namespace lib;

// TYPES: lib::Box<lib::Box<int>{{ ?}}>
DP_CLAIM(1) DP_DIFFERS(x, 1)
void f(double x, int i, Log &log, Holder &holder, Plain &plain, Box<Box<int>>) {
  mixed({}, {}, &i, &i, {}, holder);
  plain.copy(&i);
  holder.peek();
  show(&x);
  cast(&x);
  log.put(x);
  // CHECK-DAG: [[BIG:%[a-z0-9]+]] = call ptr @checkdp.address(ptr @big)
  // CHECK-DAG: getelementptr {{.*}}%struct.Big, ptr [[BIG]], i32 0, i32 0
  // CHECK-DAG: call ptr @checkdp.address(ptr @grid)
  big.cells[i] = grid[1][i];
  // CHECK-DAG: E5first = internal global ptr @fixed
  static double *first = fixed.cells;
  *first = 0;
}
