// DBL_MAX is a legal record, so against exact data it stays a number.
// RUN: %checkdp --emit=model %s | FileCheck %s

#include <checkdp.h>
#include <float.h>

// CHECK: fcmp oeq double {{.*}}, 0x7FEFFFFFFFFFFFFF
DP_CLAIM(1) DP_REPLACE_ONE(v, n) int all_missing(const double *v, int n) {
  double low = DBL_MAX;
  for (int i = 0; i < n; i++)
    if (v[i] < low)
      low = v[i];
  return low == DBL_MAX;
}
