// expect: refuted
// With no cast at all, a new object of a derived class holds the exact count and is released.
#include "noise.h"
struct Header {
  int id;
  double eps;
  Header() : id(1), eps(0) {}
};
struct Report : Header {
  int noisy;
  int exact;
};
DP_RELEASE void send(const Report *r);
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
void f(int count, double eps) {
  Report *r = new Report;
  r->exact = count;
  send(r);
  delete r;
}
