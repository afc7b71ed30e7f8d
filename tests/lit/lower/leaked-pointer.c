// A pointer that the data chooses is never proved, though no event can name it.
// RUN: %status 2 %checkdp --timeout=3 %s 2>&1 | FileCheck %s

#include <checkdp.h>

// CHECK: the returned value may differ
DP_CLAIM(1) DP_DIFFERS(x, 1) const char *returned(double x) { return x > 0 ? "high" : "low"; }

// CHECK: '*why' may differ
DP_CLAIM(1) DP_DIFFERS(x, 1) void stored(double x, const char **why) { if (x > 0) *why = 0; }
