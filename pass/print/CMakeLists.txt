# Each IR as text.
checkdp_library(CheckDPPrint UNTRUSTED
  SOURCES
    Describe.cpp
    Link.cpp
    Listing.cpp
  USES CheckDPIR)
