# Prepares the module that is verified, apart from the user's own.
checkdp_library(CheckDPPrivateModule TRUSTED
  SOURCES
    Arithmetic.cpp
    Entry.cpp
    PlainCalls.cpp
    Reachable.cpp
    StandIns.cpp
  USES CheckDPSpec)
