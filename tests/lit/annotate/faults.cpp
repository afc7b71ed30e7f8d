// A claim that cannot be checked is an error, even if nothing instantiates it.
//
// RUN: %status 3 %checkdp %s | FileCheck %s

#include <checkdp.h>

// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}a claim on a template cannot be checked
template <typename T> DP_CLAIM(1) DP_DIFFERS(x, 1) T generic(T x) { return x; }

template <typename T> struct Box {
  // CHECK: :[[@LINE+1]]:3: error: {{.*}}a claim on a template
  DP_CLAIM(1) DP_DIFFERS(x, 1) T member(T x) { return x; }
};

struct Shape {
  // CHECK: :[[@LINE+1]]:3: error: {{.*}}a claim on a constructor
  DP_CLAIM(1) DP_DIFFERS(x, 1) Shape(double x) {}
  // CHECK: :[[@LINE+1]]:3: error: {{.*}}a claim on a virtual function
  DP_CLAIM(1) DP_DIFFERS(x, 1) virtual double area(double x) { return x; }
};

// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}a claim on a lambda
auto Lambda = [](double x) DP_CLAIM(1) DP_DIFFERS(x, 1) { return x; };
