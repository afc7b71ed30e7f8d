// A claim on a template is checked for each instance that the file has.
//
// RUN: %status 1 %checkdp %s | FileCheck %s

#include <checkdp.h>

DP_LAPLACE(0, scale) double laplace(double scale);

// CHECK-DAG: proved: 'scaled<1>'
// CHECK-DAG: refuted: 'scaled<2>'
template <int Factor> DP_CLAIM(1) DP_DIFFERS(x, 1) double scaled(double x) {
  return Factor * x + laplace(1);
}
template double scaled<1>(double);
double caller() { return scaled<2>(0); }

namespace lib {
template <class T> struct Box {
  // CHECK-DAG: proved: 'lib::Box<int>::sized'
  // CHECK-DAG: proved: 'lib::Box<char>::sized'
  DP_CLAIM(sizeof(T)) DP_DIFFERS(x, 1) static double sized(double x) {
    return sizeof(T) * x + laplace(1);
  }
  // CHECK-DAG: proved: 'lib::Box<int>::nested<3>'
  template <int N> DP_CLAIM(N) DP_DIFFERS(x, 1) static double nested(double x) {
    return N * x + laplace(1);
  }
};
template struct Box<char>;
} // namespace lib
double user() { return lib::Box<int>::sized(0) + lib::Box<int>::nested<3>(0); }

// CHECK-DAG: refuted: 'packed<double, double>'
template <class... Ts> DP_CLAIM(1) DP_DIFFERS(x, 1)
double packed(Ts... rest, double x) { return x; }
template double packed<double, double>(double, double, double);
