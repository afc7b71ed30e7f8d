// expect: refuted
// A break in place of continue lets one record hide all that follow.
#include <stdbool.h>
#include <stddef.h>
#include "noise.h"

struct person {
  int age;
  bool employed;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(people, n)
double count_matching_stops_early(const struct person *people, size_t n, int min_age, double eps) {
  long count = 0;
  for (size_t i = 0; i < n; i++) {
    if (!people[i].employed)
      break;
    if (people[i].age >= min_age)
      count++;
  }
  return count + laplace(1 / eps);
}
