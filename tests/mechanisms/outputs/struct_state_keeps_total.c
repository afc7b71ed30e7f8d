// expect: refuted
// The caller's accumulator is left holding the exact total.
#include <math.h>
#include "noise.h"

struct accumulator {
  double total;
};

static void add(struct accumulator *a, double x) { a->total += fmin(fmax(x, 0), 1); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double struct_state_keeps_total(struct accumulator *state, const double *rows, int n, double eps) {
  for (int i = 0; i < n; i++)
    add(state, rows[i]);
  return state->total + laplace(1 / eps);
}
