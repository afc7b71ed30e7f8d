// expect: refuted
// Each customer adds two entries, but the builder is left at its default of one, so the noise is too small.
#include "queries.h"
#include "veil_checkdp.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(customers.data(), customers.size())
std::optional<double> bad_total_spent(const std::vector<Customer> &customers, double cap, double eps) {
  auto sum = veil::BoundedSum<double>::Builder().SetEpsilon(eps).SetBounds(0, cap).Build();
  if (!sum.ok())
    return std::nullopt;
  for (const Customer &customer : customers) {
    sum.value()->AddEntry(customer.online);
    sum.value()->AddEntry(customer.in_store);
  }
  return sum.value()->Result().value();
}
