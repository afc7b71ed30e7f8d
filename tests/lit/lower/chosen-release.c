// When the data chooses between two calls of one release function, all that each
// can read is compared, even what is the same in every run that makes that call.
// RUN: %status 2 %unhurried %s -- -w > %t
// RUN: %finished %s --implicit-check-not=proved: < %t

#include "Inputs/claims.h"
#include <stdio.h>

struct reply { double value, level; };
DP_RELEASE void publish(const void *what);

// CHECK: cannot tell whether 'constants'
// CHECK: no counterexample was found, but one run may call 'publish' here while the other does not
ON_X void constants(double x) {
  struct reply low = {0, 1}, high = {0, 2};
  if (x > 0)
    publish(&high);
  else
    publish(&low);
}

// CHECK: cannot tell whether 'texts'
// CHECK: no counterexample was found, but one run may call 'puts' here while the other does not
ON_X void texts(double x) {
  char low[8], high[8];
  sprintf(low, "%d", 1);
  sprintf(high, "%d", 2);
  if (x > 0)
    puts(high);
  else
    puts(low);
}
