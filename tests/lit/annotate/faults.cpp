// A claim that cannot be checked is an error, even if nothing instantiates it.
//
// RUN: %status 3 %checkdp %s | FileCheck %s

#include <checkdp.h>

// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}this file has none of 'generic'; call it here, or instantiate it
template <typename T> DP_CLAIM(1) DP_DIFFERS(x, 1) T generic(T x) { return x; }

template <typename T> struct Box {
  // CHECK: :[[@LINE+1]]:3: error: {{.*}}this file has none of 'Box::member'
  DP_CLAIM(1) DP_DIFFERS(x, 1) T member(T x) { return x; }
};

struct Shape {
  // CHECK: :[[@LINE+1]]:3: error: {{.*}}a claim on a constructor
  DP_CLAIM(1) DP_DIFFERS(x, 1) Shape(double x) {}
};

// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}a claim on a lambda
auto Lambda = [](double x) DP_CLAIM(1) DP_DIFFERS(x, 1) { return x; };

struct Store {
  static double shared;
  // CHECK: :[[@LINE+1]]:3: error: {{.*}}a claim on a friend that is defined in its class
  DP_CLAIM(1) DP_DIFFERS(shared, 1) friend double peek() { return shared; }
};
double shared;

double count;
namespace stats {
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}'count' is declared again after the function
DP_CLAIM(1) DP_DIFFERS(count, 1) double early() { return count; }
double count;
}

struct Block { double v[2], w; };
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}casts records to an array of another type
DP_CLAIM(1) DP_ALL_DIFFER((double *)b, 3, 1) double punned(Block *b) { return b->w; }

struct Tunable { virtual double level() const { return 1; } };
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: {{.*}}calls the virtual function 'level'
DP_CLAIM(t.level()) DP_DIFFERS(x, 1) void dispatched(double x, Tunable &t) {}
