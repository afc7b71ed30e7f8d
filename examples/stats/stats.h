// Private statistics over a table with one row for each person.
#pragma once
#include <checkdp.h>

struct person {
  int age;
  double income;
};

enum { DECADES = 10 };

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(people, n)
long count_at_least(const struct person *people, int n, int age, double eps);

// Each income counts as at least zero and at most `cap`.
DP_CLAIM(eps)
DP_REQUIRES(eps > 0 && cap > 0)
DP_ADD_REMOVE(people, n)
double mean_income(const struct person *people, int n, double cap, double eps);

// Adds noise to exact counts, in which each person appears once.
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(exact, bins, 1)
void noisy_histogram(const long *exact, int bins, double eps, long *noisy);
