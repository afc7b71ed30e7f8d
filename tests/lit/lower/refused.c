// What cannot be modelled is an error that names the construct and its line.
// RUN: %status 3 %checkdp --emit=model %s -- -w 2> %t
// RUN: FileCheck %s < %t

#include <checkdp.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

static int first(int n, ...) { return n; }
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
CLAIM DP_REQUIRES(eps >= 0) int not_ruled_out(int x, double eps) { return eps <= 0 ? lookup(1) : 0; }

// CHECK: :[[#@LINE+1]]:{{.*}}'rand' gives random numbers
CLAIM int unmarked(int x) { return x + rand(); }

// CHECK: :[[#@LINE+1]]:{{.*}}between a pointer and an integer
CLAIM long address(int x, int *p) { return (intptr_t)(p + x); }

// CHECK: :[[#@LINE+1]]:{{.*}}type that it was not declared with
CLAIM long punned(double x) { return *(long *)&x + 1; }

union either { double real; long whole; };
// CHECK: :[[#@LINE+1]]:{{.*}}union
CLAIM void overlaid(double x, union either *u) { u->real = x; }

// CHECK: :[[#@LINE+1]]:{{.*}}'void *'
CLAIM void untyped(double x, void *out) { *(double *)out = x; }

// CHECK: :[[#@LINE+1]]:{{.*}}more than 64 bits
CLAIM long wide(long x) { return (__int128)x * x >> 64; }

// CHECK: :[[#@LINE+1]]:{{.*}}middle of this loop
CLAIM int tangled(int x) { if (x) goto in; while (x < 9) { x++; in: x++; } return x; }

struct node { struct node *next; };
// CHECK: :[[#@LINE+1]]:{{.*}}linked list
CLAIM int list(int x, struct node *n) { for (; n; n = n->next) x++; return x; }

// CHECK: :[[#@LINE+1]]:{{.*}}array of pointers
CLAIM int jagged(int x, int **rows, int i) { return rows[i][x]; }

// CHECK: :[[#@LINE+1]]:{{.*}}pointer is stored where the caller can see it
CLAIM void escapes(int x, int *a, int **where) { *where = a + x; }

// CHECK: error:{{.*}}returns a pointer that may vary
CLAIM int *chosen(int x, int *a, int *b) { return x ? a : b; }

struct label { const char *text; long padding[4]; };
// CHECK: error:{{.*}}returns a pointer that may vary
CLAIM struct label labelled(int x, char *text) { struct label l = {text + x}; return l; }

// CHECK: error:{{.*}}returns new or unknown memory
CLAIM int *fresh(int x) { int *p = malloc(sizeof *p); *p = x; return p; }

// CHECK: :[[#@LINE+1]]:{{.*}}different objects
CLAIM long apart(int x, int *begin, int *end) { return end - begin; }

// CHECK: :[[#@LINE+1]]:{{.*}}allocated in a loop
CLAIM void repeated(int x) { while (x--) free(malloc(4)); }

// CHECK: :[[#@LINE+1]]:{{.*}}count times sizeof
CLAIM void partial(int x, int *a, size_t bytes) { memset(a, 0, bytes); }

// CHECK: :[[#@LINE+1]]:{{.*}}%n
CLAIM void counted(int x, int *n) { printf("%d%n", x, n); }

// CHECK: :[[#@LINE+1]]:{{.*}}not a string literal
CLAIM void formatted(int x, const char *format) { printf(format, x); }

// CHECK: :[[#@LINE+1]]:{{.*}}also holds other data
CLAIM void reused(int x) { char text[8]; text[7] = x; sprintf(text, "a"); puts(text); }

// CHECK: :[[#@LINE+1]]:{{.*}}infinite or NaN is given to a sampler
CLAIM double endless(double x, int k) { return x + laplace(k ? 1 : INFINITY); }

// CHECK: :[[#@LINE+1]]:{{.*}}must start at the beginning of an array
DP_CLAIM(1) DP_ALL_DIFFER(a + 1, 2, 1) int offset(int *a) { return a[1]; }

// CHECK: :[[#@LINE+1]]:{{.*}}'2 * n' of DP_ADD_REMOVE
DP_CLAIM(1) DP_ADD_REMOVE(a, 2 * n) int length(int *a, int n) { return 0; }

#define TWICE(Outer, Inner) static int Outer(int n) { return Inner(Inner(Inner(Inner(n)))); }
static int f0(int n) { return n; }
TWICE(f1, f0) TWICE(f2, f1) TWICE(f3, f2) TWICE(f4, f3) TWICE(f5, f4) TWICE(f6, f5) TWICE(f7, f6) TWICE(f8, f7) TWICE(f9, f8)
// CHECK: :[[#@LINE+1]]:{{.*}}once its calls are inlined
CLAIM int enormous(int x) { return f9(x); }
