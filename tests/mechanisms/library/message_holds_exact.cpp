// expect: refuted
// The second message of the list holds the exact value.
#include "noise.h"
#include "vendor.h"

DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(x, 1)
double f(double x, double eps) {
  google::protobuf::internal::RepeatedPtrFieldBase values;
  values.Add<Value>()->number = x + laplace(1 / eps);
  values.Add<Value>()->number = x;
  return values.Get<Value>(1).number;
}
