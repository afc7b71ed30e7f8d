// expect: refuted
// A database-style aggregate is a table of callbacks over opaque state, and its last step returns a bare zero when no
// row came.
#include <stdlib.h>
#include "noise.h"

struct aggregate {
  void (*row)(void **state, double value);
  double (*last)(void *state, double eps);
};

static void tally_row(void **state, double value) {
  if (!*state)
    *state = calloc(1, sizeof(long));
  *(long *)*state += value > 0;
}

static double tally_last(void *state, double eps) { return state ? *(long *)state + laplace(1 / eps) : 0; }

static const struct aggregate tally = {tally_row, tally_last};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(rows, n)
double run_query(const double *rows, int n, double eps) {
  void *state = NULL;
  for (int i = 0; i < n; i++)
    tally.row(&state, rows[i]);
  double result = tally.last(state, eps);
  free(state);
  return result;
}
