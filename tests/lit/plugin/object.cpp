// The object file is the same with and without the plugin.
//
// DEFINE: %{flags} =
// DEFINE: %{same} = %clang %{flags} -I%S/../../../annotate/include -c %s -o %t.a \
// DEFINE:   && %clang %{flags} %plugin -c %s -o %t.b 2>&1 | grep proved \
// DEFINE:   && cmp %t.a %t.b
// RUN: %{same}
// REDEFINE: %{flags} = -O2
// RUN: %{same}
// REDEFINE: %{flags} = -xc -O2 -ffast-math -fsanitize=address
// RUN: %{same}
//
// With -g the path of the header is in the object, so it must be the same one.
// RUN: %clang -g -O1 -I%S/../../../annotate/include -c %s -o %t.a
// RUN: %clang -g -O1 -I%S/../../../annotate/include %plugin -c %s -o %t.b
// RUN: cmp %t.a %t.b

#include <checkdp.h>

double laplace(double scale);
DP_ANNOTATE(laplace, DP_LAPLACE(0, scale))

static const double Rest = 1 - 0.7;

#ifdef __cplusplus
template <typename T> T onlyInAnnotations(T X) { return X; }
#else
inline double onlyInAnnotations(double X) { return X; }
#endif

DP_CLAIM(onlyInAnnotations(Rest))
DP_DIFFERS(X, 1)
static double neverCalled(double X) { return X + laplace(1 / Rest); }

DP_CLAIM(Rest)
DP_DIFFERS(X, 1)
double count(double X) { return X + laplace(1 / Rest); }
