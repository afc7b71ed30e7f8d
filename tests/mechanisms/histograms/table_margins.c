// expect: refuted
// The two margins overlap, so one record can count in both.
#include <stdbool.h>
#include "noise.h"

struct patient {
  bool treated, recovered;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(patients, n)
void table_margins(const struct patient *patients, int n, double eps, double *out) {
  int treated = 0, recovered = 0;
  for (int i = 0; i < n; i++) {
    treated += patients[i].treated;
    recovered += patients[i].recovered;
  }
  out[0] = treated + laplace(1 / eps);
  out[1] = recovered + laplace(1 / eps);
}
