// Rounding, infinities and NaN agree with native C, on numbers that are exact.
// RUN: %checkdp --emit=model %s > %t.ll
// RUN: %clang -w -DNATIVE %s %t.ll %S/Inputs/harness.c -lm -o %t
// RUN: %t

#include "Inputs/subject.h"
#include <math.h>

static double pick(long key, double finite) {
  switch (key & 7) {
  case 0:
    return INFINITY;
  case 1:
    return -HUGE_VAL;
  case 2:
    return NAN;
  case 3:
    return 0;
  default:
    return finite;
  }
}

static long describe(double x) {
  return isnan(x)   ? 1000001
         : isinf(x) ? (x > 0 ? 1000002 : 1000003)
                    : (long)(x * 64);
}

static long order(double x, double y) {
  return (x < y) + 2 * (x <= y) + 4 * (x == y) + 8 * (x != y) + 16 * (x > y) +
         32 * !(x >= y) + 64 * isunordered(x, y) + 128 * islessgreater(x, y);
}

static long twoLargest(const int *v, int n) {
  double top[2] = {-INFINITY, -INFINITY};
  for (int i = 0; i < n; i++) {
    int place = v[i] > top[0] ? 0 : 1;
    if (v[i] > top[place]) {
      top[1] = top[place ? 1 : 0];
      top[place] = v[i];
    }
  }
  return describe(top[0] - top[1]);
}

static long evaluate(int which, long a, long b, int *v) {
  double x = v[0] / 4.0, y = v[1] / 2.0 + 0.25;
  double p = pick(a, x), q = pick(b, y > 0 ? 2 : -4);
  switch (which) {
  case 0:
    return describe(floor(x)) + 1000 * describe(ceil(x));
  case 1:
    return describe(trunc(x)) + 1000 * describe(round(x));
  case 2:
    return lround(x) + 1000 * lrint(x) + 1000000 * llroundf(y);
  case 3:
    return describe(fmod(x, y)) + 100000 * describe(remainder(x, 2));
  case 4:
    return describe(copysign(x, y)) + 100000 * describe(fdim(x, y));
  case 5:
    return describe(pow(x, 3) + powf(2, -3) + fma(x, y, 1) + ldexp(x, 2));
  case 6:
    return describe(fabsl(x) + fminf(x, y) * 2 + fmax(x, y));
  case 7:
    return order(p, q);
  case 8:
    return order(p, p);
  case 9:
    return describe(p + q);
  case 10:
    return describe(p - q);
  case 11:
    return describe(p * q);
  case 12:
    return q == 0 ? 0 : describe(p / q);
  case 13:
    return describe(fmax(p, q)) - 3 * describe(fmin(p, q));
  case 14:
    return describe(-p) + 3 * describe(fabs(q));
  case 15:
    return describe(floor(p)) + 3 * describe(round(q));
  case 16:
    return !!isfinite(p) + 2 * !!isnormal(p) + 4 * !!signbit(y) + 8 * isinf(q) +
           32 * fpclassify(p);
  case 17:
    return twoLargest(v, (unsigned long)a % 5);
  case 18: {
    double whole, part = modf(p, &whole);
    return describe(part) + 3 * describe(whole);
  }
  default:
    return 0;
  }
}
