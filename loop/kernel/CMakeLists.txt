# The proof checker. Only this can construct a checked proof.
checkdp_library(CheckDPKernel TRUSTED
  SOURCES
    Conditions.cpp
    Summation.cpp
    terms/Lemmas.cpp
    terms/Products.cpp
    terms/Signs.cpp
    terms/Terms.cpp
    terms/Z3.cpp
    vcgen/Arrays.cpp
    vcgen/Encoder.cpp
    vcgen/Neighbourhood.cpp
    vcgen/Operations.cpp
    vcgen/Settled.cpp
  USES CheckDPRules
  LINKS ${CHECKDP_Z3} ${CHECKDP_ARB} ${CHECKDP_FLINT})
