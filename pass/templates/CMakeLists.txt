# Guesses the shape of an alignment.
checkdp_library(CheckDPTemplates UNTRUSTED
  SOURCES
    Conditions.cpp
    DrawAnalysis.cpp
    Generate.cpp
    Holes.cpp
    Levels.cpp
    ShadowScopes.cpp
  USES CheckDPRules CheckDPPrint)
