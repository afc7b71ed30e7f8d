// expect: refuted
// The release method visibly counts its calls, so the second call publishes x.
#include "noise.h"
#include <cstdio>
struct Log {
  int lines = 0;
  DP_RELEASE void put(double v) {
    ++lines;
    std::printf("%f\n", v);
  }
};
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void f(double x, double eps) {
  Log log;
  log.put(0);
  if (log.lines > 0)
    log.put(x);
}
