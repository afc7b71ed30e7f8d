# Guesses the shape of an alignment.
checkdp_library(CheckDPTemplates UNTRUSTED
  SOURCES
    Conditions.cpp
    ShadowScopes.cpp
    Templates.cpp
    Transform.cpp
  USES CheckDPRules CheckDPPrint)
