// expect: error
// mentions: a pointer to data is called as a function
// The callback is kept as void *, and after it returns the exact value is returned.
#include <checkdp.h>
struct hooks {
  void *progress;
};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x, struct hooks *h) {
  if (!h->progress)
    return 0;
  ((void (*)(int))h->progress)(1);
  return x;
}
