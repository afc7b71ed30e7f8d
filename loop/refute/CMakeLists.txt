# Searches for a counterexample.
checkdp_library(CheckDPRefute UNTRUSTED
  SOURCES
    Climb.cpp
    Generator.cpp
    Observables.cpp
    Plot.cpp
    Refuter.cpp
    Setting.cpp
    Simulation.cpp
    Steps.cpp
    Suspects.cpp
    Trial.cpp
  USES CheckDPProbability)
