// expect: refuted
// The sampler and the release are private virtual members that another file defines.
#include "noise.h"

void audit(const char *what);

class Channel {
public:
  explicit Channel(double scale) : scale(scale) {}
  void send(double exact) { put(3, blur(exact)); }

private:
  DP_RELEASE virtual void put(int topic, double value) const;
  DP_LAPLACE(exact, scale) virtual double blur(double exact);
  double scale;
};

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
void announce(double x, double eps) {
  audit("announce");
  Channel channel(0.25 / eps);
  channel.send(x);
}
