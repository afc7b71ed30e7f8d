// The claims on these functions stand on their prototypes. Each proof covers all the library code that is reached.
#include "queries.h"
#include "veil_checkdp.h"

static std::optional<double> answer(veil::Algorithm<double> &algorithm) {
  veil::StatusOr<double> result = algorithm.Result();
  if (!result.ok())
    return std::nullopt;
  return result.value();
}

std::optional<double> count_online(const std::vector<Customer> &customers, double eps) {
  auto count = veil::Count<double>::Builder().SetEpsilon(eps).Build();
  if (!count.ok())
    return std::nullopt;
  for (const Customer &customer : customers)
    if (customer.online > 0)
      count.value()->AddEntry(customer.online);
  return answer(*count.value());
}

std::optional<double> total_balance(const std::vector<double> &balances, double lower, double upper, double eps) {
  auto sum = veil::BoundedSum<double>::Builder().SetEpsilon(eps).SetBounds(lower, upper).Build();
  if (!sum.ok())
    return std::nullopt;
  sum.value()->AddEntries(balances.begin(), balances.end());
  return answer(*sum.value());
}

std::optional<double> total_spent(const std::vector<Customer> &customers, double cap, double eps) {
  auto sum = veil::BoundedSum<double>::Builder().SetEpsilon(eps).SetBounds(0, cap).SetMaxContributions(2).Build();
  if (!sum.ok())
    return std::nullopt;
  for (const Customer &customer : customers) {
    sum.value()->AddEntry(customer.online);
    sum.value()->AddEntry(customer.in_store);
  }
  return answer(*sum.value());
}
