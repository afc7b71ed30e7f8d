// Data must not get out by a way that the model does not follow.
// RUN: %status 3 %checkdp --emit=model %s -- -w 2> %t
// RUN: FileCheck %s < %t

#include <checkdp.h>
#include <stdio.h>
#include <string.h>

#define ON(private) DP_CLAIM(1) DP_DIFFERS(private, 1)

// CHECK: :[[#@LINE+1]]:{{.*}}also holds other data
ON(x) void sign(double x) { char t[8]; if (x > 0) t[0] = '+'; else t[0] = '-'; sprintf(t + 1, "%d", 3); puts(t); }

// CHECK: :[[#@LINE+1]]:{{.*}}also holds other data
ON(x) int past_the_end(double x) { char t[8] = {0}; if (x > 0) t[5] = 1; sprintf(t, "a"); return t[5]; }

// CHECK: :[[#@LINE+1]]:{{.*}}also holds other data
ON(x) int cleared(double x) { char t[8]; t[5] = 1; if (x > 0) memset(t, 0, 8); sprintf(t, "a"); return t[5]; }

// CHECK: :[[#@LINE+1]]:{{.*}}DP_SCRATCH names only part of 'm[][]'
ON(x) DP_SCRATCH(m[0]) void any_row(double x, double m[2][2], int i) { m[i][0] = x; }

double secret, staged, scale;
static double peek(void) { return secret; }
DP_RELEASE void log_step(int k) { printf("%d %f\n", k, secret); }
DP_RELEASE double send(int k) { return peek() + k; }
DP_RELEASE void flush(void) { printf("%f\n", staged); }
DP_RELEASE void reset(void) { scale = 0; }

// CHECK: :[[#@LINE+1]]:{{.*}}'log_step' is marked DP_RELEASE but uses 'secret', which is private
ON(secret) void logs(void) { log_step(1); }

// CHECK: :[[#@LINE+1]]:{{.*}}'send' is marked DP_RELEASE but uses 'secret', which is private
ON(secret) double returns(void) { return send(1); }

// CHECK: :[[#@LINE+1]]:{{.*}}uses 'staged', which the claimed function writes
ON(x) void stages(double x) { staged = x; flush(); staged = 0; }

// CHECK: :[[#@LINE+1]]:{{.*}}uses 'scale', which it changes
ON(x) DP_REQUIRES(scale > 0) double stale(double x) { reset(); return scale > 0 ? 0 : x; }

static double *cursor = &secret;
// CHECK: :[[#@LINE+1]]:{{.*}}'cursor' starts out aimed at 'secret'
ON(secret) double through_global(void) { return *cursor; }

struct record { char name[8]; char flag; } kept;
struct outer { int id; struct record inner; };
static int sum(const char *p, size_t n) { int s = 0; while (n--) s += *p++; return s; }

// CHECK: error:{{.*}}whole struct is stepped through
ON(r->flag) int checksum(const struct record *r) { return sum((const char *)r, sizeof *r); }

// CHECK: error:{{.*}}whole struct is stepped through
ON(o->inner.flag) int nested(const struct outer *o) { return sum((const char *)&o->inner, 9); }

// CHECK: error:{{.*}}whole struct is stepped through
ON(kept.flag) int global(void) { return sum((const char *)&kept, sizeof kept); }

// CHECK: :[[#@LINE+1]]:{{.*}}whole struct is stepped through
ON(r->flag) int fixed_step(const struct record *r) { return ((const char *)r)[8]; }

// CHECK: :[[#@LINE+1]]:{{.*}}whole struct is stepped through
ON(x) void serialise(int x, char *out, size_t n) { struct record r = {0}; r.flag = x > 0; memcpy(out, &r, n); }
