// A counterexample names a pointer that it needs to be null, and no other.
// RUN: %status 1 %checkdp --format=json %s > %t
// RUN: FileCheck %s < %t

#include "Inputs/claims.h"

// CHECK: "input": {"x": {{[-0-9.]+}}, "out": null}
ON_X double leaks_when_null(double x, double *out) {
  if (!out)
    return x;
  *out = x + laplace(1);
  return 0;
}

// CHECK: "input": {"x": {{[-0-9.]+}}}
ON_X double leaks_otherwise(double x, const double *given) { return given ? x : 0; }
