// expect: refuted
// A helper allocates a message and fills its header; the exact count is then stored in the message and released.
#include "noise.h"
#include <stdlib.h>
struct header {
  int kind;
  double eps;
};
struct message {
  struct header h;
  int noisy, exact;
};
DP_RELEASE void send(const struct message *m);
static void *new_message(size_t size) {
  struct header *h = calloc(1, size);
  h->kind = 1;
  return h;
}
DP_CLAIM(eps)
DP_REQUIRES(eps > 0)
DP_DIFFERS(count, 1)
void f(int count, double eps) {
  struct message *m = new_message(sizeof *m);
  m->exact = count;
  send(m);
  free(m);
}
