# Model IR, flat functions and programs, with their simplifier and verifiers.
checkdp_library(CheckDPIR TRUSTED
  SOURCES
    Folder.cpp
    MathFunction.cpp
    ModelIR.cpp
    Place.cpp
    Rational.cpp
    Simplifier.cpp
    Verifier.cpp
    flat/Dependence.cpp
    flat/FlatFunction.cpp
    flat/Node.cpp
    flat/Verifier.cpp
    program/Program.cpp
    program/Verifier.cpp
  USES CheckDPSpec
  LINKS Boost::headers ${CHECKDP_GMPXX} ${CHECKDP_GMP})
