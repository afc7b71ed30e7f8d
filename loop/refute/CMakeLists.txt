# Searches for a counterexample.
checkdp_library(CheckDPRefute UNTRUSTED
  SOURCES
    Describe.cpp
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
  USES CheckDPProbability CheckDPPrint)
