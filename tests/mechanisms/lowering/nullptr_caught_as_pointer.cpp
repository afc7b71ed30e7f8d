// expect: error
// mentions: the conversion from the typeinfo for std::nullptr_t to the
// A handler for a pointer catches nullptr, so x is returned.
#include "noise.h"
namespace {
struct Node {};
} // namespace
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  try {
    throw nullptr;
  } catch (Node *) {
    return x;
  } catch (...) {
    return 0;
  }
}
