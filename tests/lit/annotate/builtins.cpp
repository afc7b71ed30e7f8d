// A function that the file defines is never taken for the library's, and what
// the optimiser decides stays open.
//
// RUN: %checkdp --emit=annotated %s | opt -passes=verify -S \
// RUN:   | FileCheck %s --implicit-check-not=llvm.round
// RUN: %checkdp --emit=annotated %s -- -O2 | FileCheck %s

#include <checkdp.h>
#include <cmath>
#include <cstring>

extern "C" double round(double x) noexcept { return 100 * x; }
extern "C" float roundf(float x) noexcept { return 100 * x; }
extern "C" size_t strlen(const char *) noexcept { return 7; }
extern "C" __attribute__((pure)) double peek();
extern "C" int next();

namespace stats {
inline double log(double x) { return x / 100; }
// CHECK-LABEL: define {{.*}} @"checkdp.entry.stats::own"(
// CHECK: call {{.*}} @_ZN5stats3logEd(
DP_CLAIM(log(100.0)) DP_DIFFERS(x, 1) void own(double x, double *out);
} // namespace stats

// CHECK-LABEL: define {{.*}} @_ZN5stats3ownEdPd(
void stats::own(double x, double *out) {
  // CHECK: call {{.*}} @round(
  out[0] = round(x) + std::round(float(x));
  // CHECK: call {{.*}} @strlen(
  // CHECK: call {{.*}} @strlen(
  const size_t length = strlen("abc");
  out[1] = length + strlen("abcd");
  // CHECK-COUNT-3: call i1 @llvm.is.constant
  // CHECK-NOT: @llvm.is.constant
  // CHECK-NOT: @next
  int k = 3;
  out[2] = __builtin_constant_p(k) + __builtin_constant_p(out) +
           __builtin_constant_p(next()) + __builtin_constant_p(3);
  // CHECK: store double 2.0
  out[3] = __builtin_is_constant_evaluated() ? 1.0 : 2.0;
  // CHECK: call double @peek() [[PURE:#[0-9]+]]
  out[4] = peek();
}
// CHECK: attributes [[PURE]] = {{.*}}memory(read)
