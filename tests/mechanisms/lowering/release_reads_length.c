// expect: refuted
// The release function prints the global record count, which is private under DP_ADD_REMOVE.
#include "noise.h"
#include <stdio.h>
double data[100];
int count;
DP_RELEASE void report(double v) { printf("%f over %d records\n", v, count); }
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(data, count)
void f(double eps) {
  int positive = 0;
  for (int i = 0; i < count; i++)
    if (data[i] > 0)
      positive++;
  report(positive + laplace(1 / eps));
}
