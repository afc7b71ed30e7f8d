// expect: proved
// A lambda is the filter of a template.
#include "noise.h"

template <typename Keep> static int count_if(const int *rows, int n, Keep keep) {
  int count = 0;
  for (int i = 0; i < n; ++i)
    count += keep(rows[i]);
  return count;
}

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(ages, n)
void cxx_lambda(const int *ages, int n, int from, int to, double eps, double &out) {
  out = count_if(ages, n, [&](int age) { return from <= age && age < to; }) + laplace(1 / eps);
}
