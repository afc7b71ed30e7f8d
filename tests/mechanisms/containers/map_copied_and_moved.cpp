// expect: refuted
// The exact value survives a copy, a move, a swap and the erasure of another.
#include "noise.h"
#include <map>
#include <utility>

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double carried(double x, double eps) {
  std::map<int, double> first, last;
  first.insert({1, x + laplace(1 / eps)});
  first.try_emplace(2, x);
  std::map<int, double> copy = first;
  first.clear();
  std::map<int, double> moved = std::move(copy);
  last.swap(moved);
  last.erase(last.begin());
  return last.begin()->second;
}
