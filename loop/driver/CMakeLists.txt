# Runs the prover and the refuter in worker processes.
checkdp_library(CheckDPDriver RELAY
  SOURCES
    Channel.cpp
    ClaimArithmetic.cpp
    CrashLog.cpp
    Engine.cpp
    Findings.cpp
    Interrupts.cpp
    OutputDirectory.cpp
    Provenance.cpp
    Publish.cpp
    Scheduler.cpp
    Tasks.cpp
    Worker.cpp
  USES CheckDPLower CheckDPSynthesis CheckDPRefute CheckDPWording)
