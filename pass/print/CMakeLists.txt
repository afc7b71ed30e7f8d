# Each IR as text.
checkdp_library(CheckDPPrint UNTRUSTED
  SOURCES
    Describe.cpp
    Link.cpp
  USES CheckDPIR)
