// expect: proved
// This is randomised response: fwrite shows the bytes, not which local they came from.
#include "noise.h"
#include <stdio.h>
DP_CLAIM(log(3))
DP_DIFFERS(bit, 1)
void f(_Bool bit) {
  int truth = bit, lie = !bit;
  fwrite(coin(0.75) ? &truth : &lie, sizeof(int), 1, stdout);
}
