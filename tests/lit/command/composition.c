// One claimed function calls another twice, and each claim has its own verdict.
// RUN: %checkdp %s -- -DPARTS=2 2>&1 | FileCheck %s --check-prefixes=CHECK,HALF
// RUN: %status 1 %checkdp %s -- -DPARTS=1 2>&1 \
// RUN:   | FileCheck %s --check-prefixes=CHECK,WHOLE
#include <checkdp.h>

DP_LAPLACE(0, scale) double laplace(double scale);

// CHECK: proved: 'count'
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(exact, 1)
double count(long exact, double eps) { return exact + laplace(1 / eps); }

// HALF: proved: 'both'
// WHOLE: refuted: 'both'
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(hits, 1)
DP_DIFFERS(misses, 1)
void both(long hits, long misses, double eps, double *out) {
  out[0] = count(hits, eps / PARTS);
  out[1] = count(misses, eps / PARTS);
}
