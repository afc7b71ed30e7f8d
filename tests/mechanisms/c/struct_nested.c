// expect: proved
// Nested structs behind a pointer, and a large struct as the result.
#include <math.h>
#include "noise.h"

struct range {
  double low, high;
};

struct query {
  struct range bounds;
  double eps;
};

struct answer {
  double value, margin;
  struct range bounds;
};

DP_CLAIM(query->eps)
DP_REQUIRES(query->eps > 0 && query->bounds.low < query->bounds.high)
DP_REPLACE_ONE(rows, n)
struct answer struct_nested(const double *rows, int n, const struct query *query) {
  struct range b = query->bounds;
  double total = 0, scale = (b.high - b.low) / query->eps;
  for (int i = 0; i < n; i++)
    total += fmax(b.low, fmin(b.high, rows[i]));
  return (struct answer){total + laplace(scale), scale * log(20), b};
}
