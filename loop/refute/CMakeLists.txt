# Searches for a counterexample.
checkdp_library(CheckDPRefute UNTRUSTED
  SOURCES
    HillClimb.cpp
    InputSpace.cpp
    Mutations.cpp
    Observables.cpp
    PairEvaluator.cpp
    PairGenerator.cpp
    PlotBins.cpp
    Refuter.cpp
    Simulation.cpp
    Suspects.cpp
  USES CheckDPProbability)
