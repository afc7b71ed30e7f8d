// expect: refuted
// With n = sizeof m the write takes in the exact value.
#include <checkdp.h>
#include <stdio.h>
struct Msg {
  char magic[8];
  double value;
};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
DP_REQUIRES(n <= 16)
void f(double x, size_t n) {
  struct Msg m = {"DPv1", x};
  fwrite(&m.magic, 1, n, stdout);
}
