// An annotation that belongs to no function is a compile error, even with -w.
//
// RUN: not %clang %plugin -w -fsyntax-only %s 2>&1 | FileCheck %s
// RUN: %status 3 %checkdp %s 2>&1 | FileCheck %s

#include <checkdp.h>

// CHECK: :[[@LINE+1]]:1: error: a checkdp annotation must stand before the declaration of a function
DP_CLAIM(1) double variable;
// CHECK: :[[@LINE+1]]:1: error: a checkdp annotation must
DP_LAPLACE(0, 1) typedef double (*sampler)(void);
// CHECK: :[[@LINE+1]]:1: error: a checkdp annotation must
DP_RELEASE struct point { int x; };
// CHECK: :[[@LINE+1]]:8: error: a checkdp annotation must
void f(DP_DIFFERS(x, 1) double x) {}
