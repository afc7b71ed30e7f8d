// expect: proved
// An accumulator with init, add and finish lives on the stack.
#include <math.h>
#include <string.h>
#include "noise.h"

struct accumulator {
  double total, cap;
};

static void start(struct accumulator *a, double cap) {
  memset(a, 0, sizeof *a);
  a->cap = cap;
}

static void add(struct accumulator *a, double x) { a->total += fmin(fmax(x, 0), a->cap); }

static double finish(const struct accumulator *a, double eps) { return add_laplace(a->total, a->cap, eps); }

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_ADD_REMOVE(rows, n)
double struct_local_state(const double *rows, int n, double cap, double eps) {
  struct accumulator a;
  start(&a, cap);
  for (int i = 0; i < n; i++)
    add(&a, rows[i]);
  return finish(&a, eps);
}
