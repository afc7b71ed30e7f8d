# The verdict on a claim, as a plain value.
checkdp_library(CheckDPResult TRUSTED
  SOURCES
    Result.h
  USES CheckDPIR)
