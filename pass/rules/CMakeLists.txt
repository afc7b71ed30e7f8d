# The paper's transformation rules.
checkdp_library(CheckDPRules TRUSTED
  SOURCES
    Branch.cpp
    Coin.cpp
    Cost.cpp
    Draw.cpp
    Emitter.cpp
    Instrument.cpp
    Loop.cpp
    LoopHead.cpp
    Output.cpp
    Run.cpp
    Shadow.cpp
    Shift.cpp
    Specification.cpp
  USES CheckDPNormalize)
