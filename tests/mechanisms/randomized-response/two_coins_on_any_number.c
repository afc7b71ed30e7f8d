// expect: proved
// Only the comparison matters, so all real inputs fall into three classes.
#include "noise.h"
#include <math.h>

DP_CLAIM(log(3))
DP_DIFFERS(income, 1000)
int two_coins_on_any_number(double income) { return coin(0.5) ? income > 50000 : coin(0.5); }
