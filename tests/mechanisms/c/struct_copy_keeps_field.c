// expect: refuted
// The whole struct is copied, and only one of its two private fields is noised.
#include "noise.h"

struct usage {
  long sent, received;
  int day;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(exact->sent, 1)
DP_DIFFERS(exact->received, 1)
void struct_copy_keeps_field(const struct usage *exact, double eps, struct usage *out) {
  *out = *exact;
  out->sent += discrete_laplace(2 / eps);
}
