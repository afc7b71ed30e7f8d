// Data that gets out by a roundabout way is followed, or the code is refused.
// RUN: %status 3 %unhurried %s -- -w > %t
// RUN: %finished %s --implicit-check-not=proved: < %t

#include <checkdp.h>
#include <stdio.h>
#include <string.h>

#define ON(private) DP_CLAIM(1) DP_DIFFERS(private, 1)

// CHECK: 'the write to the buffer of sprintf' {{.*}} may differ between the two runs (line [[#@LINE+1]])
ON(x) void sign(double x) { char t[8]; if (x > 0) t[0] = '+'; else t[0] = '-'; sprintf(t + 1, "%d", 3); puts(t); }

// CHECK: 'the write to the buffer of sprintf' {{.*}} may differ between the two runs (line [[#@LINE+1]])
ON(x) int past_the_end(double x) { char t[8] = {0}; if (x > 0) t[5] = 1; sprintf(t, "a"); return t[5]; }

// CHECK: 'the write to the buffer of sprintf' {{.*}} may differ between the two runs (line [[#@LINE+1]])
ON(x) int cleared(double x) { char t[8]; t[5] = 1; if (x > 0) memset(t, 0, 8); sprintf(t, "a"); return t[5]; }

// CHECK: :[[#@LINE+1]]:{{.*}}DP_SCRATCH names only part of 'm[][]'
ON(x) DP_SCRATCH(m[0]) void any_row(double x, double m[2][2], int i) { m[i][0] = x; }

double secret, staged, scale;
static double peek(void) { return secret; }
DP_RELEASE void log_step(int k) { printf("%d %f\n", k, secret); }
DP_RELEASE double send(int k) { return peek() + k; }
DP_RELEASE void flush(void) { printf("%f\n", staged); }
DP_RELEASE void reset(void) { scale = 0; }

// CHECK: refuted: 'logs'
// CHECK: event: the 3rd argument of the 1st call of printf ==
ON(secret) void logs(void) { log_step(1); }

// CHECK: refuted: 'returns'
// CHECK: event: return ==
ON(secret) double returns(void) { return send(1); }

// CHECK: refuted: 'stages'
// CHECK: event: the 2nd argument of the 1st call of printf ==
ON(x) void stages(double x) { staged = x; flush(); staged = 0; }

// CHECK: refuted: 'stale'
// CHECK: event: return ==
ON(x) DP_REQUIRES(scale > 0) double stale(double x) { reset(); return scale > 0 ? 0 : x; }

static double *cursor = &secret;
// CHECK: :[[#@LINE+1]]:{{.*}}a pointer in 'cursor' starts out aimed at 'secret'
ON(secret) double through_global(void) { return *cursor; }

struct record { char name[8]; char flag; } kept;
struct outer { int id; struct record inner; };
static int sum(const char *p, size_t n) { int s = 0; while (n--) s += *p++; return s; }

// CHECK: refuted: 'checksum'
// CHECK: event: return ==
ON(r->flag) int checksum(const struct record *r) { return sum((const char *)r, sizeof *r); }

// CHECK: refuted: 'nested'
// CHECK: event: return ==
ON(o->inner.flag) int nested(const struct outer *o) { return sum((const char *)&o->inner, 9); }

// CHECK: refuted: 'global'
// CHECK: event: return ==
ON(kept.flag) int global(void) { return sum((const char *)&kept, sizeof kept); }

// CHECK: refuted: 'fixed_step'
// CHECK: event: return ==
ON(r->flag) int fixed_step(const struct record *r) { return ((const char *)r)[8]; }

// CHECK: refuted: 'serialise'
// CHECK: event: out[8] ==
ON(x) void serialise(int x, char *out, size_t n) { struct record r = {0}; r.flag = x > 0; memcpy(out, &r, n); }
