// Each of these leaks natively, through a pointer or a field that has no model.
// RUN: %status 3 %checkdp --emit=model %s -- -w 2> %t
// RUN: FileCheck %s < %t

#include <checkdp.h>

#define CLAIM DP_CLAIM(1) DP_DIFFERS(x, 1)
#define RECORDS DP_CLAIM(1) DP_REQUIRES(n > 0) DP_REPLACE_ONE(r, n)

CLAIM double range(const double *p, const double *end, double x) {
  // CHECK: :[[#@LINE+1]]:{{.*}}pointers into different objects are subtracted or compared
  while (p != end) p++;
  return x;
}

// CHECK: :[[#@LINE+1]]:{{.*}}pointers into different objects
CLAIM double adjacent(const double *a, const double *b, double x) { return a + 4 == b ? x : 0; }

extern int debug __attribute__((weak));
// CHECK: :[[#@LINE+1]]:{{.*}}the address of a weak symbol is tested
CLAIM double weak(double x) { return &debug ? 0 : x; }

struct person { double age; const char *name; };
// CHECK: :[[#@LINE+1]]:{{.*}}'r[].name' is part of a private record
RECORDS void cleared(struct person *r, int n) { for (int i = 0; i < n; i++) r[i].age = 0; }

DP_RELEASE void publish(const void *);
RECORDS void copied(const struct person *r, int n) {
  for (int i = 0; i < n; i++) {
    struct person copy = r[i];
    copy.age = 0;
    // CHECK: :[[#@LINE+1]]:{{.*}}a part of a private record that is not a number
    publish(&copy);
  }
}
