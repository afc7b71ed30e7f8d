// expect: unknown
// mentions: the arguments of 'fwrite' may differ
// fwrite prints the struct's unset padding, which may hold private data that an earlier helper left on the stack.
#include "noise.h"
#include <stdio.h>
struct row {
  char ok;
  double value;
};
static double total(const double *q) {
  double copy[4] = {q[0], q[1], q[2], q[3]};
  return copy[0] + copy[1] + copy[2] + copy[3];
}
static void print(double value) {
  struct row r;
  r.ok = 1;
  r.value = value;
  fwrite(&r, sizeof r, 1, stdout);
}
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(q, 4, 1)
void f(const double *q, double eps) {
  double noise = laplace(1 / eps);
  print(total(q) + noise);
}
