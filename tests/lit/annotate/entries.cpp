// An entry calls the very function that is claimed, and runs no other code.
//
// DEFINE: %{check} = opt -passes=verify -S | FileCheck %s \
// DEFINE:   --implicit-check-not=@_ZN4Loud --implicit-check-not=in_place
// RUN: %checkdp --emit=annotated %s -- -std=c++14 | %{check}
// RUN: %checkdp --emit=annotated %s -- -std=c++20 | %{check}

#include <checkdp.h>

struct Loud {
  double v;
  Loud(const Loud &);
  void operator=(const Loud &);
  void operator&();
  ~Loud();
};
Loud make();

// CHECK: define {{.*}} @checkdp.entry.through(ptr %in, ptr %[[RESULT:[a-z0-9]+]])
// CHECK: call void @checkdp.spec.private(
// CHECK: [[IN:%.*]] = load ptr, ptr %in.addr
// CHECK: call void @_Z7through4Loud(ptr {{.*}}sret{{.*}} %[[RESULT]], ptr {{.*}}[[IN]])
DP_CLAIM(1) DP_DIFFERS(in.v, 1) Loud through(Loud in) { return make(); }

struct Store {
  double count;
  DP_CLAIM(1) DP_DIFFERS(count, 1) virtual const double &get() const &&;
};
// CHECK-LABEL: define {{.*}} @"checkdp.entry.Store::get"(
// CHECK: [[ADDRESS:%.*]] = call {{.*}} @_ZNKO5Store3getEv(
// CHECK: store ptr [[ADDRESS]], ptr
const double &Store::get() const && { return count; }
