// expect: proved
// Each user's own count, at most four, bounds the inner loop.
#include "noise.h"
#include <math.h>

struct user {
  int count;
  double amount[8];
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_REPLACE_ONE(users, n)
double purchases_replaced(const struct user *users, int n, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++) {
    int kept = users[i].count > 4 ? 4 : users[i].count;
    for (int j = 0; j < kept; j++)
      total += fmin(fmax(users[i].amount[j], 0), 1);
  }
  return total + laplace(4 / eps);
}
