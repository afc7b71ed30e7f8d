// expect: error
// mentions: 'run_hooks' has no body here and no annotation
// The hook was given to the other file at start-up, and prints x when run_hooks calls it.
#include "noise.h"
#include <stdio.h>
static double current;
static void hook(void) { printf("%f\n", current); }
void add_hook(void (*)(void));
void run_hooks(void);
__attribute__((constructor)) static void start(void) { add_hook(hook); }
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  current = x;
  run_hooks();
  current = 0;
}
