// expect: refuted
// fwrite reads as many bytes as it is told, beyond the field that it is given.
#include "noise.h"
#include <stdio.h>

struct message {
  double header, payload;
};

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void written_past_header(double x) {
  struct message m = {0, x};
  fwrite(&m.header, sizeof m, 1, stdout);
}
