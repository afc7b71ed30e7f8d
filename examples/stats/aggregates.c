// The claims on these functions stand on their prototypes.
#include "sampler.h"
#include "stats.h"
#include <math.h>

static double clamp(double x, double low, double high) { return fmin(fmax(x, low), high); }

long count_at_least(const struct person *people, int n, int age, double eps) {
  long count = 0;
  for (int i = 0; i < n; i++)
    if (people[i].age >= age)
      count++;
  return count + sample_discrete_laplace(1 / eps);
}

double mean_income(const struct person *people, int n, double cap, double eps) {
  double total = 0;
  for (int i = 0; i < n; i++)
    total += clamp(people[i].income, 0, cap);
  // The number of people is private too, so it gets half of the budget.
  double noisy_total = total + sample_laplace(2 * cap / eps);
  double noisy_count = n + sample_laplace(2 / eps);
  return clamp(noisy_total / fmax(noisy_count, 1), 0, cap);
}

void noisy_histogram(const long *exact, int bins, double eps, long *noisy) {
  for (int i = 0; i < bins; i++)
    noisy[i] = exact[i] + sample_discrete_laplace(1 / eps);
}
