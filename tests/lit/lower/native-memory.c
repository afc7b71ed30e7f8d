// The model's pointers, structs and arrays agree with native C.
// RUN: %checkdp --emit=model %s > %t.ll
// RUN: %clang -w -DNATIVE %s %t.ll %S/Inputs/harness.c -lm -o %t
// RUN: %t

#include "Inputs/subject.h"
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

// Each of these travels in registers in a way of its own.
struct pair {
  int first;
  unsigned second;
};
struct bytes {
  signed char x, y, z;
};
struct floats {
  float x, y, z;
};
struct mixed {
  bool flag;
  short small;
  double real;
};
struct triple {
  int x, y, z;
};
struct view {
  int *data;
  size_t size;
};
struct big {
  long id;
  int cells[3];
  struct pair inner;
  double weights[2][2];
};

static struct pair swapPair(struct pair p) {
  return (struct pair){p.second, p.first};
}
static struct bytes turnBytes(struct bytes s) {
  return (struct bytes){s.z, s.x, s.y};
}
static struct floats turnFloats(struct floats s) {
  return (struct floats){s.z, s.x, s.y};
}
static struct triple turnTriple(struct triple s) {
  return (struct triple){s.z, s.x, s.y};
}
static struct mixed flip(struct mixed m) {
  m.flag = !m.flag;
  m.real += m.small;
  return m;
}
static struct view tail(struct view w) {
  w.data++, w.size--;
  return w;
}
static struct big bump(struct big s, int i) {
  s.cells[i]++;
  s.weights[i % 2][i / 2] = s.id;
  return s;
}

static long sum(const int *from, const int *to) {
  long total = 0;
  while (from != to)
    total = 2 * total + *from++;
  return total;
}

static void reverse(int *from, int *to) {
  for (; from < --to; from++) {
    int kept = *from;
    *from = *to;
    *to = kept;
  }
}

static long largest(int *v, int n) {
  int *best = v;
  for (int *p = v + n - 1; p > v; p -= 1)
    if (*p > *best)
      best = p;
  *best = 0;
  return best - v;
}

static void setIfGiven(int *out, int value) {
  if (out)
    *out = value;
}

static long swapBuffers(const int *v, int rounds) {
  int left[4], right[4], *from = left, *to = right;
  memcpy(left, v, sizeof left);
  for (int r = 0; r < rounds; r++) {
    for (int i = 0; i < 4; i++)
      to[i] = from[i] + from[(i + 1) % 4];
    int *kept = from;
    from = to, to = kept;
  }
  return sum(from, from + 4);
}

static long records(int i, int j, const int *v) {
  struct big all[3] = {0};
  for (struct big *p = all; p < all + 3; p++)
    for (int *c = p->cells; c != p->cells + 3; c++)
      *c = *v + (p - all) * 10 + (c - p->cells);
  all[j] = bump(all[i], j);
  const int *end = all[j].cells + 3;
  return end[-1 - i] + all[1].inner.second;
}

static long onHeap(int n, const int *v) {
  struct pair *pairs = calloc(n, sizeof *pairs);
  int grid[n][n + 1];
  for (int i = 0; i < n; i++) {
    pairs[i / 2].second += v[i];
    for (int j = 0; j <= n; j++)
      grid[i][j] = v[i] * j;
  }
  long result = pairs[0].second + grid[n - 1][n / 2];
  free(pairs);
  return result;
}

static const short Table[8] = {3, -1, 0, 9};
static const struct {
  const char *name;
  unsigned char code;
} Names[] = {{"ab", 200}, {"cde", 1}};

static long evaluate(int which, long a, long b, int *v) {
  int i = (unsigned long)a % 3, j = (unsigned long)b % 3, x = 1, y = 2;
  size_t n = (unsigned long)a % 7 + 1;
  switch (which) {
  case 0: {
    struct pair p = swapPair((struct pair){a, b});
    return p.first - (long)p.second;
  }
  case 1: {
    struct bytes s = turnBytes((struct bytes){a, b, 3});
    return s.x + 300 * s.y - s.z;
  }
  case 2: {
    struct floats s = turnFloats((struct floats){i, j, v[0]});
    return s.x * 9 + s.y * 3 + s.z;
  }
  case 3: {
    struct triple s = turnTriple((struct triple){a, b, v[1]});
    return s.x * 9L + s.y * 3L + s.z;
  }
  case 4: {
    struct mixed m = flip((struct mixed){a, b, 0.5});
    return m.flag + 4 * m.real;
  }
  case 5: {
    struct view w = tail(tail((struct view){v, 8}));
    return w.data[i] += w.size;
  }
  case 6: {
    struct big s = bump((struct big){i, {1, 2, 3}}, j);
    return s.cells[i] + 10 * s.weights[0][1];
  }
  case 7:
    return sum(v + i, &v[8] - j);
  case 8:
    reverse(v + i, v + 8 - j);
    return 0;
  case 9:
    return largest(v, n);
  case 10:
    setIfGiven(a > b ? &x : i ? &y : NULL, 7);
    return x * 10 + y;
  case 11:
    *(a > b ? &v[i] : &x) += 5;
    return x;
  case 12:
    return swapBuffers(v, n);
  case 13:
    return records(i, j, v);
  case 14:
    return onHeap(n, v);
  case 15:
    memset(v + 1, a, n * sizeof *v);
    return 0;
  case 16:
    memset(v, 0, 3 * sizeof *v);
    return 0;
  case 17:
    memmove(v + i, v + j, (n % 6) * sizeof *v);
    return 0;
  case 18:
    memmove(v + 1, v, 4 * sizeof *v);
    return 0;
  case 19: {
    long wide[200] = {5}, copy[200];
    wide[n] = b;
    memcpy(copy, wide, sizeof wide);
    return copy[i] ^ copy[199];
  }
  case 20:
    return Table[n] + Table[1] + Names[i % 2].code + Names[j % 2].name[i];
  case 21: {
    int grid[3][2] = {{1, 2}, {3, 4}, {5, 6}};
    int(*row)[2] = grid + i;
    return (*row)[j % 2] + (&grid[0][0])[1];
  }
  case 22: {
    int *slots[3] = {&x, &y, v + j};
    *slots[i] = 9;
    return x * 10 + y;
  }
  case 23: {
    const int *end = v + 8;
    return end[-(long)n] + *(end - n) + (end - n < v + 3);
  }
  case 24: {
    unsigned *bits = (unsigned *)v;
    bits[i] -= 200;
    return bits[i];
  }
  case 25: {
    struct {
      unsigned low : 3;
      int high : 5;
    } s = {0};
    s.low = a, s.high = b;
    return s.low * 100 + s.high;
  }
  case 26: {
    char text[4] = {'a', a, b};
    int order = strcmp(text, Names[j % 2].name);
    return (order > 0) - (order < 0) + 3 * strlen(text + i);
  }
  case 27: {
    struct view w = {0}, *h = calloc(2, sizeof *h);
    if (i)
      w.data = h[1].data = v + i;
    long r = (w.data ? *w.data : -1) + (h[j % 2].data == NULL);
    free(h);
    return r;
  }
  default:
    return 0;
  }
}
