// expect: unknown
// mentions: 'pthread_mutex_trylock' has no model
// The attempt fails only if x is positive, and its result is returned.
#include <checkdp.h>
#include <pthread.h>
DP_CLAIM(1)
DP_DIFFERS(x, 1)
int f(double x) {
  pthread_mutex_t m = PTHREAD_MUTEX_INITIALIZER;
  if (x > 0)
    pthread_mutex_lock(&m);
  int r = pthread_mutex_trylock(&m);
  pthread_mutex_unlock(&m);
  return r;
}
