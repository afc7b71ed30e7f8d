// expect: refuted
// The total is returned with no noise.
#include "noise.h"
#include <mutex>

struct Counter {
  std::mutex lock;
  double total = 0;
  void add(double x) {
    std::lock_guard<std::mutex> held(lock);
    total += x;
  }
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  Counter counter;
  counter.add(x);
  return counter.total;
}
