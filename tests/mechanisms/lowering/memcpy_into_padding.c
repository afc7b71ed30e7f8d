// expect: refuted
// memcpy puts the private salary into the padding of the caller's struct.
#include "noise.h"
#include <string.h>
struct row {
  int id;
  int salary;
  double weight;
};
struct public_row {
  int id;
  double weight;
};
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(in->salary, 1)
void f(const struct row *in, struct public_row *out, double eps) { memcpy(out, in, sizeof *out); }
