// expect: refuted
// The input and the output lie behind pointers in structs.
#include "noise.h"

struct table {
  const int *rows;
  int n;
};
struct job {
  struct table table;
  const double eps;
  double *result;
};

DP_CLAIM(job.eps)
DP_REQUIRES(job.eps > 0)
DP_ALL_DIFFER(job.table.rows, job.table.n, 1)
void nested_structs(struct job job) {
  double total = 0;
  for (int i = 0; i < job.table.n; i++)
    total += job.table.rows[i];
  *job.result = total + laplace(1 / job.eps);
}
