# The proof checker. Only this can construct a checked proof.
checkdp_library(CheckDPKernel TRUSTED
  SOURCES
    Checker.cpp
    Conditions.cpp
    Summation.cpp
    terms/Lemmas.cpp
    terms/Products.cpp
    terms/Signs.cpp
    terms/Terms.cpp
    terms/Z3.cpp
    vcgen/Cases.cpp
    vcgen/Encoder.cpp
    vcgen/Loops.cpp
    vcgen/Neighbourhood.cpp
    vcgen/Operations.cpp
  USES CheckDPRules CheckDPProbability
  LINKS ${CHECKDP_Z3})
