// expect: refuted
// The inner loop takes one purchase more than the noise pays for.
#include "noise.h"
#include <math.h>

struct user {
  int count;
  double amount[16];
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0 && cap <= 16 && most > 0)
DP_ADD_REMOVE(users, n)
double purchases_one_past_cap(const struct user *users, int n, int cap, double most, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    for (int j = 0; j < users[i].count && j <= cap; j++)
      total += fmin(fmax(users[i].amount[j], 0), most);
  return total + laplace(cap * most / eps);
}
