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

struct Store {
  double count;
  // CHECK: :[[@LINE+1]]:3: error: {{.*}}a claim on a function that returns a reference
  DP_CLAIM(1) DP_DIFFERS(count, 1) const double &get() const { return count; }
  static double shared;
  // CHECK: :[[@LINE+1]]:3: error: {{.*}}a claim on a friend that is defined in its class
  DP_CLAIM(1) DP_DIFFERS(shared, 1) friend double peek() { return shared; }
};
double shared;

struct Forgetful { double v; Forgetful(const Forgetful &) : v(0) {} };
// CHECK: :[[@LINE+1]]:1: error: {{.*}}takes by value a class with a copy constructor
DP_CLAIM(1) DP_DIFFERS(f.v, 1) double copied(Forgetful f) { return f.v; }

double count;
namespace stats {
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}'count' is declared again after the function
DP_CLAIM(1) DP_DIFFERS(count, 1) double early() { return count; }
double count;
}

struct Block { double v[2], w; };
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}casts records to an array of another type
DP_CLAIM(1) DP_ALL_DIFFER((double *)b, 3, 1) double punned(Block *b) { return b->w; }
