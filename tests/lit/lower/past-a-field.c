// A callee that takes bytes reads as many as it is told, beyond its field.
// RUN: %status 1 %checkdp --format=json %s | FileCheck %s

#include <checkdp.h>
#include <stdio.h>

struct message { int kind, length; double payload; };
DP_RELEASE void send_bytes(const void *data, size_t size);

// CHECK: "fwrite(0).0[2]"
DP_CLAIM(1) DP_DIFFERS(x, 1) void written(double x) {
  struct message m = {1, 8, x};
  fwrite(&m.kind, sizeof m, 1, stdout);
}

// CHECK: "send_bytes(0).0[2]"
DP_CLAIM(1) DP_DIFFERS(x, 1) void sent(double x) {
  struct message m = {1, 8, x};
  send_bytes(&m.kind, sizeof m);
}
