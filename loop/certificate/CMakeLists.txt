# Writes a proof in SMT-LIB, for another solver to check.
checkdp_library(CheckDPCertificate UNTRUSTED
  SOURCES
    Certificate.cpp
    Instances.cpp
    SmtLib.cpp
    Unsimplified.cpp
  USES CheckDPKernel)
