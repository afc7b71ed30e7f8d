# Converts the published Python tool's format to annotated C, for the user to read.
checkdp_library(CheckDPImport UNTRUSTED
  SOURCES
    Import.cpp
    Retype.cpp
  USES CheckDPCompile)
