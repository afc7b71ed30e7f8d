// The function that harness.c runs both natively and as model IR. A test
// defines `evaluate`, which must have no undefined behaviour.

#ifdef NATIVE
#define ANNOTATIONS
#define subject native
#else
#include <checkdp.h>
#define ANNOTATIONS DP_CLAIM(1) DP_ALL_DIFFER(v, 8, 1)
#endif

/// `v` has eight elements, each between -100 and 100.
static long evaluate(int which, long a, long b, int *v);

#ifdef __cplusplus
extern "C"
#endif
    ANNOTATIONS long
    subject(int which, long a, long b, int *v) {
  v[7]++;
  return evaluate(which, a, b, v);
}
