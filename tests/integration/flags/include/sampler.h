// Found only through a target that the checked one links.
#pragma once
#include <checkdp.h>

DP_LAPLACE(0, scale) double noise(double scale);
