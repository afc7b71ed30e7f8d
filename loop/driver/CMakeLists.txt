# Runs the prover and the refuter in worker processes.
checkdp_library(CheckDPDriver RELAY
  SOURCES
    Channel.cpp
    Engine.cpp
    Findings.cpp
    OutputDirectory.cpp
    Scheduler.cpp
    Tasks.cpp
    Worker.cpp
  USES CheckDPLower CheckDPSynthesis CheckDPRefute CheckDPWording)
