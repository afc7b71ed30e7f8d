// expect: refuted
// The size of the result is public, but its elements have too little noise.
#include "noise.h"
#include <string>
#include <vector>

struct Table {
  std::string title;
  std::vector<double> cells;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_ONE_DIFFERS(table.cells.data(), table.cells.size(), 1)
std::vector<double> noised(const Table &table, double eps) {
  std::vector<double> shown;
  for (double cell : table.cells)
    shown.push_back(cell + laplace(0.25 / eps));
  return shown;
}
