// expect: error
// mentions: 'std::current_exception' has no body here and no annotation
// The exception that is stored and thrown again holds x.
#include "noise.h"
#include <exception>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  std::exception_ptr kept;
  try {
    throw x;
  } catch (...) {
    kept = std::current_exception();
  }
  try {
    std::rethrow_exception(kept);
  } catch (double v) {
    return v;
  }
}
