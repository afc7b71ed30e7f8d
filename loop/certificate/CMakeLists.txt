# Writes a proof in SMT-LIB, for another solver to check.
checkdp_library(CheckDPCertificate UNTRUSTED
  SOURCES
    SmtLib.cpp
  USES CheckDPKernel)
