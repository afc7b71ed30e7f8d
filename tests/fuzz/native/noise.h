// Stands in for the examples' samplers when a mechanism is compiled natively:
// each call takes the next sample that was given for its line.

#pragma once
#include <checkdp.h>

double native_draw(int line, const char *noise, double parameter);
double native_uniform(int line, double low, double high);
int native_loop(void);

// Marks the start of each loop, which tells the fillings of a buffer apart.
#define for(...)                                                               \
  if (native_loop()) {                                                         \
  } else                                                                       \
    for (__VA_ARGS__)

#define laplace(scale) native_draw(__LINE__, "laplace", scale)
#define add_laplace(value, sensitivity, eps)                                   \
  ((double)(value) + laplace((double)(sensitivity) / (eps)))
#define discrete_laplace(scale)                                                \
  ((long)native_draw(__LINE__, "discrete_laplace", scale))
#define exponential(scale) native_draw(__LINE__, "exponential", scale)
#define gumbel(scale) native_draw(__LINE__, "gumbel", scale)
#define coin(p) ((int)native_draw(__LINE__, "bernoulli", p))
#define uniform(low, high) native_uniform(__LINE__, low, high)
