// All that checkdp is told about the library: which of its functions draws the noise.
#pragma once
#include "veil.h"
#include <checkdp.h>

DP_ANNOTATE(veil::LaplaceMechanism::AddDoubleNoise, DP_LAPLACE(exact, diversity_))
