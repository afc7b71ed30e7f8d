// Publishes three statistics of a made-up town, for a total budget of 1.
#include "stats.h"
#include <stdio.h>

enum { PEOPLE = 10000 };

int main(void) {
  static struct person town[PEOPLE];
  long exact[DECADES] = {0}, noisy[DECADES];
  for (int i = 0; i < PEOPLE; i++) {
    town[i] = (struct person){.age = i % 100, .income = 1000.0 * (i % 80)};
    exact[town[i].age / 10]++;
  }

  printf("aged 65 or more: %ld\n", count_at_least(town, PEOPLE, 65, 0.25));
  printf("mean income: %.0f\n", mean_income(town, PEOPLE, 100000, 0.5));
  noisy_histogram(exact, DECADES, 0.25, noisy);
  for (int i = 0; i < DECADES; i++)
    printf("aged %d to %d: %ld\n", 10 * i, 10 * i + 9, noisy[i]);
  return 0;
}
