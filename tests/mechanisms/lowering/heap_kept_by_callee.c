// expect: error
// mentions: memory that was given to a function with no model holds private
// The registry keeps the cell, which holds x exactly once f has returned.
#include "noise.h"
#include <stdlib.h>
void add_to_registry(double *cell);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  double *cell = malloc(sizeof *cell);
  *cell = 0;
  add_to_registry(cell);
  *cell = x;
}
