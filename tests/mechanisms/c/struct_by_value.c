// expect: proved
// Settings and data both arrive as structs by value.
#include "noise.h"

struct settings {
  double eps, sensitivity;
};

struct reading {
  int sensor;
  double value;
};

DP_CLAIM(s.eps)
DP_REQUIRES(s.eps > 0 && s.sensitivity > 0)
DP_DIFFERS(r.value, s.sensitivity)
struct reading struct_by_value(struct reading r, struct settings s) {
  r.value = add_laplace(r.value, s.sensitivity, s.eps);
  return r;
}
