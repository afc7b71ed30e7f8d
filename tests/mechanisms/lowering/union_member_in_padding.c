// expect: refuted
// The exact count is written to a union member that lies in the padding of the other member, and the union is printed.
#include "noise.h"
#include <stdio.h>
union reply {
  struct {
    int kind;
    double mean;
  } real;
  struct {
    int kind;
    int count;
  } whole;
};
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
void f(int count, double eps) {
  union reply r = {0};
  r.whole.kind = 2;
  r.whole.count = count;
  fwrite(&r, sizeof r, 1, stdout);
}
