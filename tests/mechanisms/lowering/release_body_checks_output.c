// expect: proved
// Whether the file can be written does not depend on x.
#include "noise.h"
#include <stdio.h>
#include <stdlib.h>

DP_RELEASE void publish(double value) {
  FILE *file = fopen("answers.txt", "a");
  if (!file)
    exit(1);
  if (fprintf(file, "%f\n", value) < 0 || fclose(file) != 0)
    abort();
}

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) { publish(x + laplace(1)); }
