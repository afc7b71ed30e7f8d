// expect: refuted
// The exact count is stored in the caller's object through an ordinary static_cast to the derived class.
#include "noise.h"
struct Reply {
  virtual ~Reply() {}
  int status;
};
struct CountReply : Reply {
  double count;
};
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
void f(double count, double eps, Reply *out) {
  out->status = 0;
  static_cast<CountReply *>(out)->count = count;
}
