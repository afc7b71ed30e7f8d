# Prepares the module that is verified, apart from the user's own.
checkdp_library(CheckDPPrivateModule TRUSTED
  SOURCES
    Arithmetic.cpp
    Tidy.cpp
  USES CheckDPSpec)
