// Namespaces, references, members and templates.
//
// RUN: %checkdp --emit=annotated %s | opt -passes=verify -S | FileCheck %s

#include <checkdp.h>
#include <limits>

struct Random;
template <typename T> DP_LAPLACE(mean, T(1) / e)
T noisy(Random &, T mean, T e) { return mean; }

namespace {
namespace inner {
constexpr double Budget = 0.25;

// CHECK-DAG: define {{.*}}void @"checkdp.entry.inner::byReference"(ptr %x, ptr %r,
// CHECK-DAG: %x.ptr = load ptr, ptr %x
// CHECK-DAG: call void @checkdp.spec.claim(double 2.500000e-01)
// CHECK-DAG: define {{.*}} @_Z5noisyIdET_R6RandomS0_S0_(
DP_CLAIM(Budget)
DP_REQUIRES(x < std::numeric_limits<int>::max())
DP_DIFFERS(x, 1)
double byReference(const double &x, Random &&r) { return noisy(r, x, Budget); }
} // namespace inner
} // namespace

class Counter {
public:
  // CHECK-DAG: @"checkdp.entry.Counter::report"(ptr %this, ptr %{{[a-z0-9]+}})
  // CHECK-DAG: \22name\22:\22this\22
  DP_CLAIM(level())
  DP_DIFFERS(Count, 1)
  double report() const;

  // CHECK-DAG: @"checkdp.entry.Counter::same"(ptr %x, ptr %{{[a-z0-9]+}})
  DP_CLAIM(Default)
  DP_DIFFERS(x, 1)
  static int same(int &x) { return x; }

private:
  // CHECK-DAG: define {{.*}} @_ZNK7Counter4drawEv({{.*}}) [[SAMPLER:#[0-9]+]]
  // CHECK-DAG: attributes [[SAMPLER]] = {{.*}} "checkdp-sampler"
  DP_LAPLACE(0, 1 / this->Epsilon) double draw() const { return 4; }
  double level() const { return Epsilon; }
  static constexpr int Default = 1;
  double Epsilon;
  long Count;
};

struct Guard {
  // CHECK-DAG: define {{.*}} @_ZN5GuardD2Ev(
  ~Guard();
};
Guard::~Guard() {}

double Counter::report() const {
  Guard G;
  return Count + draw();
}

template <int Scale, typename T> struct Source {
  // CHECK-DAG: @checkdp.sample.exponential(double 7.0
  DP_EXPONENTIAL(Scale) static T draw();
};
constexpr int Scale = 1; // The template's parameter hides it.

struct Shares {
  static constexpr double Rest = 1 - 0.7;
};

// CHECK-DAG: fsub double 1.000000e+00, 0x3FE6666666666666
DP_CLAIM(s.Rest) DP_DIFFERS(x, 1) void unfolded(double x, Shares s) {}

// CHECK-DAG: @checkdp.entry.linkage(
DP_CLAIM(1) DP_DIFFERS(x, 1) extern "C" double linkage(double x) {
  return x + Source<7, float>::draw();
}
