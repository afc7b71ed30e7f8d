// The model's integers agree with native C at the edges of every width.
// RUN: %checkdp --emit=model %s > %t.ll
// RUN: %clang -w -DNATIVE %s %t.ll %S/Inputs/harness.c -lm -o %t
// RUN: %t

#include "Inputs/subject.h"
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>

enum colour { Red, Green = 5, Blue = 200 };

static unsigned countUp(uint8_t from, uint8_t to) {
  unsigned steps = 0;
  for (uint8_t i = from; i != to; i++)
    steps++;
  return steps;
}

static long countDown(size_t n, const int *v) {
  long total = 0;
  for (size_t i = n; i-- > 0;)
    total = total * 3 + v[i] + v[n - 1 - i];
  return total;
}

static long narrowCounter(int n) {
  uint8_t count = 250;
  int8_t signedCount = 120;
  for (int i = 0; i < n; i++)
    if (i % 3)
      count++, signedCount++;
  return count * 1000 + signedCount;
}

static long flags(long a, long b) {
  bool any = false, all = true;
  int state = 0;
  for (int i = 0; i < 4; i++) {
    any |= a >> i & 1;
    all = all && (b >> i & 1);
    if (state == 0 && any)
      state = 1;
    else if (state == 1 && !all)
      state = 2;
  }
  return any + 2 * (any ^ all) + (state == 2 ? 4 : 0);
}

static long choose(unsigned char key) {
  long result = 0;
  switch (key) {
  case 255:
    result = 7;
  case 0:
  case 128:
    result++;
    break;
  case 3:
    goto done;
  default:
    result = -key;
  }
  result *= 2;
done:
  return result;
}

static long checked(long a, long b) {
  long sum;
  unsigned product;
  int8_t gap;
  int over = __builtin_add_overflow(a, b, &sum);
  over += 2 * __builtin_mul_overflow((unsigned)a, (unsigned)b, &product);
  over += 4 * __builtin_sub_overflow((int8_t)a, (int8_t)b, &gap);
  return (sum ^ product ^ gap) / 8 * 8 + over;
}

static long evaluate(int which, long a, long b, int *v) {
  unsigned ua = a, ub = b;
  int ia = a, ib = b;
  uint64_t wa = a, wb = b;
  switch (which) {
  case 0:
    return (int8_t)a + (uint8_t)b;
  case 1:
    return (int16_t)a * (long)(uint16_t)b;
  case 2:
    return ua + ub;
  case 3:
    return ua - ub;
  case 4:
    return ua * ub;
  case 5:
    return (int)(ua * 2654435761u + (unsigned)-1);
  case 6:
    return wa * wb + wa - 1;
  case 7:
    return ub ? ua / ub + ua % ub : 0;
  case 8:
    return wb ? wa / wb ^ wa % wb : 0;
  case 9:
    return ib && ib != -1 ? (long)(ia / ib) * 7 + ia % ib : 0;
  case 10:
    return a / 8 + a % 8 + ia / -3;
  case 11:
    return (ia < ub) + 2 * (ia < b) + 4 * (ua < b) + 8 * (wa <= ib);
  case 12:
    return (ia == ub) + 2 * (wa != b) + 4 * (ua == -1u) + 8 * (ia >= ib);
  case 13:
    return (a >> 5) ^ (wa >> 60) ^ (ia >> 31) ^ (ua >> 31);
  case 14:
    return (ua << 7) + (wa << 33);
  case 15:
    return (a >> (b & 63)) ^ (wa << (b & 63)) ^ (ua >> (b & 31));
  case 16:
    return (a & 0xf0) + (a & ~7L) / 2 + (ua & 0x80000001u);
  case 17:
    return (ia | 6) ^ (ub | 0xff000000u);
  case 18:
    return (a ^ 1) / 2 + (ua ^ 0x55555555u) + ~ib;
  case 19:
    return (ia & ub) + (long)(ua | ib) - (ia ^ ib);
  case 20:
    return -ua + (long)-(uint8_t)a;
  case 21:
    return !a + 2 * (bool)b + 4 * (ia && ub) + 8 * (!ia || wb > 9);
  case 22:
    return a > b ? ua : -1u;
  case 23:
    return a > b ? ia : (short)b;
  case 24:
    return abs((short)a) + labs(ia);
  case 25:
    return countUp(a, b);
  case 26:
    return countDown(wa % 9, v);
  case 27:
    return narrowCounter(ua % 300);
  case 28:
    return flags(a, b);
  case 29:
    return choose(a);
  case 30:
    return checked(a, b);
  case 31:
    return (enum colour)ua > Green ? Blue : Red;
  case 32:
    return ia ^ (b > 0);
  case 33:
    return (long)((double)ua / 4) + (long)((double)ia / 4);
  case 34:
    return (unsigned)((double)ua * 0.5) + (long)(double)(wa >> 12);
  case 35:
    return __builtin_popcountl(a) + 100 * __builtin_popcount(b);
  case 36:
    return ua && b ? __builtin_clz(ua) + 100 * __builtin_ctzl(b) : 0;
  default:
    return 0;
  }
}
