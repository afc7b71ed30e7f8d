// Publishes three statistics of a made-up shop, for a total budget of 1.
#include "queries.h"
#include <cstdio>

int main() {
  std::vector<Customer> customers;
  std::vector<double> balances;
  for (int i = 0; i < 10000; i++) {
    customers.push_back({10.0 * (i % 4), 5.0 * (i % 7)});
    balances.push_back(i % 100 - 20);
  }

  std::printf("online customers: %.0f\n", count_online(customers, 0.25).value());
  std::printf("total balance: %.0f\n", total_balance(balances, -50, 100, 0.25).value());
  std::printf("total spent: %.0f\n", total_spent(customers, 30, 0.5).value());
}
