// A pointer that the data chooses is never proved. An event can name what it
// points to, but not the pointer.
// RUN: %status 1 %unhurried %s 2>&1 | %finished %s

#include <checkdp.h>

// CHECK: refuted: 'returned'
// CHECK: event: *return == {{104|108}}
DP_CLAIM(1) DP_DIFFERS(x, 1) const char *returned(double x) { return x > 0 ? "high" : "low"; }

// CHECK: '*why' may differ
DP_CLAIM(1) DP_DIFFERS(x, 1) void stored(double x, const char **why) { if (x > 0) *why = 0; }

// CHECK: '*where' may differ
DP_CLAIM(1) DP_DIFFERS(x, 1) void escapes(int x, int *a, int **where) { *where = a + x; }

// CHECK: the returned value may differ
DP_CLAIM(1) DP_DIFFERS(x, 1) int *chosen(int x, int *a, int *b) { return x ? a : b; }

struct label { const char *text; long padding[4]; };
// CHECK: 'return.text' may differ
DP_CLAIM(1) DP_DIFFERS(x, 1) struct label labelled(int x, char *text) { struct label l = {text + x}; return l; }

// CHECK: may differ between the two runs (line [[#@LINE+1]])
DP_CLAIM(1) DP_DIFFERS(x, 1) long address(int x, int *p) { return (long)(p + x); }
