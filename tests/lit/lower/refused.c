// What cannot be modelled is an error that names the construct and its line.
// RUN: %status 3 %checkdp --emit=model %s -- -w 2> %t
// RUN: FileCheck %s < %t

#include <checkdp.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#define CLAIM DP_CLAIM(1) DP_DIFFERS(x, 1)
DP_LAPLACE(0, scale) double laplace(double scale);

// CHECK: :[[#@LINE+1]]:{{.*}}'depth' is recursive
static int depth(int n) { return n ? 1 + depth(n - 1) : 0; }
CLAIM int recursion(int x) { return depth(x); }

// CHECK: :[[#@LINE+1]]:{{.*}}function pointer
CLAIM int indirect(int x, int (*f)(int)) { return f(x); }

// CHECK: :[[#@LINE+1]]:{{.*}}inline assembly
CLAIM void assembly(int x) { __asm__("nop"); }

// CHECK: :[[#@LINE+1]]:{{.*}}volatile
CLAIM void unstable(int x) { volatile int seen = x; }

// CHECK: :[[#@LINE+1]]:{{.*}}atomic
CLAIM void shared(int x, _Atomic int *total) { *total += x; }

static int first(int n, ...) { __builtin_va_list rest; __builtin_va_start(rest, n); return __builtin_va_arg(rest, int); }
// CHECK: :[[#@LINE+1]]:{{.*}}'first' takes a variable number of arguments
CLAIM int variadic(int x) { return first(1, x); }

jmp_buf Place;
// CHECK: :[[#@LINE+1]]:{{.*}}longjmp
CLAIM void jumps(int x) { longjmp(Place, x); }

__attribute__((weak)) int hook(int n) { return 0; }
// CHECK: :[[#@LINE+1]]:{{.*}}'hook' has a weak definition
CLAIM int replaceable(int x) { return hook(x); }

int lookup(int n);
// CHECK: :[[#@LINE+1]]:{{.*}}'lookup' has no body
CLAIM int unknown(int x) { return lookup(x); }

// CHECK: :[[#@LINE+1]]:{{.*}}'lookup' has no body
CLAIM DP_REQUIRES(eps >= 0) int not_ruled_out(int x, double eps) { return eps <= 0 ? lookup(x) : 0; }

// CHECK: :[[#@LINE+1]]:{{.*}}'rand' gives random numbers
CLAIM int unmarked(int x) { return x + rand(); }

// CHECK: :[[#@LINE+1]]:{{.*}}more than 64 bits
CLAIM long wide(long x) { return (__int128)x * x >> 64; }

// CHECK: :[[#@LINE+1]]:{{.*}}middle of this loop
CLAIM int tangled(int x) { if (x) goto in; while (x < 9) { x++; in: x++; } return x; }

struct node { struct node *next; };
// CHECK: :[[#@LINE+1]]:{{.*}}linked list
CLAIM int list(int x, struct node *n) { for (; n; n = n->next) x++; return x; }

// CHECK: :[[#@LINE+1]]:{{.*}}array of pointers
CLAIM int jagged(int x, int **rows, int i) { return rows[i][x]; }

// CHECK: :[[#@LINE+1]]:{{.*}}different objects
CLAIM long apart(int x, int *begin, int *end) { return end - begin; }

// CHECK: :[[#@LINE+1]]:{{.*}}%n
CLAIM void counted(int x, int *n) { printf("%d%n", x, n); }

// CHECK: :[[#@LINE+1]]:{{.*}}not a string literal
CLAIM void formatted(int x, const char *format) { printf(format, x); }

// CHECK: :[[#@LINE+1]]:{{.*}}infinite or NaN is given to a sampler
CLAIM double endless(double x, int k) { return x + laplace(k ? 1 : INFINITY); }

// CHECK: :[[#@LINE+1]]:{{.*}}'2 * n' of DP_ADD_REMOVE
DP_CLAIM(1) DP_ADD_REMOVE(a, 2 * n) int length(int *a, int n) { return 0; }

#define TWICE(Outer, Inner) static int Outer(int n) { return Inner(Inner(Inner(Inner(n)))); }
static int f0(int n) { return n; }
TWICE(f1, f0) TWICE(f2, f1) TWICE(f3, f2) TWICE(f4, f3) TWICE(f5, f4) TWICE(f6, f5) TWICE(f7, f6) TWICE(f8, f7) TWICE(f9, f8)
TWICE(f10, f9) TWICE(f11, f10)
// CHECK: refused.c:[[#@LINE+1]]:{{.*}}instructions to evaluate once its calls are inlined
CLAIM int enormous(int x) { return f11(x); }
