// expect: error
// mentions: a pointer whose target is not in sight is followed
// The second push_back moves the vector, which runs the destructor of the first element while it holds x.
#include "noise.h"
#include <vector>
struct Part {
  double value;
  double *total;
  ~Part() { *total += value; }
};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  double total = 0;
  std::vector<Part> parts;
  parts.push_back({0, &total});
  parts[0].value = x;
  parts.push_back({0, &total});
  parts[0].value = 0;
  return total;
}
