# Rewrites that keep the distribution of what a model releases.
checkdp_library(CheckDPNormalize TRUSTED
  SOURCES
    Branches.cpp
    Coins.cpp
    ExtendedReals.cpp
    IdleLoops.cpp
    NonFinite.cpp
    NonFiniteMarkers.cpp
    Ranges.cpp
    Signature.cpp
    Simplify.cpp
    Wraps.cpp
    flat/DeferNoise.cpp
    flat/FlatModel.cpp
    flat/Flatten.cpp
    flat/FuseLoops.cpp
    flat/InductionVariables.cpp
    flat/PublicGuard.cpp
    flat/SinkDraws.cpp
    flat/SynchronizeLoops.cpp
  USES CheckDPIR)
