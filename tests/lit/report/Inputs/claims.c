#include <checkdp.h>
DP_LAPLACE(0, scale) double laplace(double scale);

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double good(double x, double eps) {
  /* é </td><script>document.write("ran")</script> */ return x + laplace(1 / eps);
}

/* é */ DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double bad(double x, double eps) {
  // <img src=x onerror="document.write('ran')"> &amp;
  return x + laplace(0.5 / eps);
}
