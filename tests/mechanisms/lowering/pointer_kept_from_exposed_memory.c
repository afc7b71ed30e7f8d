// expect: error
// mentions: 'poll' has no body here and no annotation
// poll may keep the pointer that it finds in the job, and the second call may print the exact value behind it.
#include <checkdp.h>
struct Job {
  double *next;
};
void attach(struct Job *job);
void poll(void);
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x) {
  struct Job job = {0};
  double cell = 0;
  attach(&job);
  job.next = &cell;
  poll();
  job.next = 0;
  cell = x;
  poll();
}
