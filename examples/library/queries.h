// Private statistics of a shop, with one record for each customer. A query gives nothing if a setting is invalid.
#pragma once
#include <checkdp.h>
#include <optional>
#include <vector>

struct Customer {
  double online, in_store;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(customers.data(), customers.size())
std::optional<double> count_online(const std::vector<Customer> &customers, double eps);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(balances.data(), balances.size())
std::optional<double> total_balance(const std::vector<double> &balances, double lower, double upper, double eps);

// Each of a customer's two amounts counts as at least zero and at most `cap`.
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ADD_REMOVE(customers.data(), customers.size())
std::optional<double> total_spent(const std::vector<Customer> &customers, double cap, double eps);
