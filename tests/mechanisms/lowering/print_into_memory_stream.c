// expect: unknown
// mentions: the returned value may differ between the two runs
// fflush updates the size of the memory stream, so the exact value is returned.
#include <checkdp.h>
#include <stdio.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
double f(double x) {
  char *text;
  size_t size;
  FILE *s = open_memstream(&text, &size);
  fflush(s);
  size_t before = size;
  fputs("header", s);
  fflush(s);
  double r = size != before ? x : 0;
  fclose(s);
  return r;
}
