// expect: error
// mentions: data is stored in the padding of the caller's records at a
// The byte that is cleared lies in padding that the caller set, and x chooses the record.
#include "noise.h"
#include <string.h>
struct Rec {
  char tag;
  double value;
};
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x, struct Rec *out) { ((char *)&out[x > 0])[1] = 0; }
