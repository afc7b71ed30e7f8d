// Each function says which declaration it is, and releases stay apart.
//
// RUN: %checkdp --emit=annotated %s -- -std=c++17 \
// RUN:   | %python %S/Inputs/spec.py | FileCheck %s
// RUN: %checkdp --emit=annotated %s -- -std=c++20 \
// RUN:   | %python %S/Inputs/spec.py | FileCheck %s

#include <checkdp.h>
#include <iostream>
#include <string>
#include <vector>

// CHECK-DAG: define {{.*}} class=std::vector<double>; name=std::vector::vector; system=;
// CHECK-DAG: define {{.*}} class=std::vector<double>; name=std::vector::~vector; system=;
// CHECK-DAG: define {{[^ ]*}} name=std::_Vector_base::_Vector_impl_data::_Vector_impl_data; system=;
// CHECK-DAG: define {{.*}} class=std::{{.*}}string<char>; name=std::basic_string::size; system=;
// CHECK-DAG: define _ZNSolsEd name=std::basic_ostream::operator<<; system=;
// CHECK-DAG: declare {{.*}} name=std::basic_ostream::_M_insert; system=;
// CHECK-DAG: declare _Znwm name=operator new; system=;

// CHECK-DAG: declare {{.*}} name=lib::elsewhere;{{$}}
namespace lib { inline namespace v2 { void elsewhere(); } }

// CHECK-DAG: release=only;
struct One { DP_RELEASE static void only(); };
// CHECK-DAG: release=Yes::notify;
// CHECK-DAG: release=No::notify;
struct Yes { DP_RELEASE static void notify(); };
struct No { DP_RELEASE static void notify(); };
// CHECK-DAG: release=put(int);
// CHECK-DAG: release=put(double);
DP_RELEASE void put(int);
DP_RELEASE void put(double);
// CHECK-DAG: release=send<1>;
// CHECK-DAG: release=send<2>;
template <int Channel> DP_RELEASE void send();

DP_CLAIM(1) DP_DIFFERS(x, 1) void f(double x, const std::string &s) {
  std::vector<double> v(s.size());
  std::cout << x;
  lib::elsewhere();
  One::only(), Yes::notify(), No::notify();
  put(1), put(1.0), send<1>(), send<2>();
}
