// checkdp trusts these bodies. Like any textbook floating-point sampler, they
// do nothing about leaks through rounding.
#include "sampler.h"
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>

static double sample_exponential(double scale) {
  uint64_t bits;
  if (getrandom(&bits, sizeof bits, 0) != sizeof bits) {
    perror("getrandom");
    abort();
  }
  return -scale * log(((bits >> 12) + 0.5) / 0x1p52);
}

double sample_laplace(double scale) { return sample_exponential(scale) - sample_exponential(scale); }

long sample_discrete_laplace(double scale) { return (long)sample_exponential(scale) - (long)sample_exponential(scale); }
