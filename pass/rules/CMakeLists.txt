# The paper's transformation rules.
checkdp_library(CheckDPRules TRUSTED
  SOURCES
    Draw.cpp
    Emitter.cpp
    Instrument.cpp
    Instrumented.cpp
  USES CheckDPNormalize)
