// Noise from the operating system's random numbers.
#pragma once
#include <checkdp.h>

DP_LAPLACE(0, scale) double sample_laplace(double scale);
DP_DISCRETE_LAPLACE(0, scale) long sample_discrete_laplace(double scale);
