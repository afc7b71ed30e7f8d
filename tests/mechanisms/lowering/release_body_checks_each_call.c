// expect: refuted
// The leak shows whenever all three calls succeed.
#include "noise.h"
#include <stdio.h>
#include <stdlib.h>

DP_RELEASE void publish(double value) {
  FILE *file = fopen("values", "ab");
  if (!file)
    exit(1);
  size_t written = fwrite(&value, sizeof value, 1, file);
  if (written < 1 || fclose(file) != 0)
    exit(1);
}

DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) { publish(x + laplace(0.5)); }
