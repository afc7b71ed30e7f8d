// expect: refuted
// The early return leaves the mutex locked, so the caller can tell the sign of x by pthread_mutex_trylock.
#include <checkdp.h>
#include <pthread.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
void f(double x, pthread_mutex_t *m) {
  pthread_mutex_lock(m);
  if (x > 0)
    return;
  pthread_mutex_unlock(m);
}
