# The specification in IR, and the tables of distributions and relations.
checkdp_library(CheckDPSpec TRUSTED
  SOURCES
    Distribution.cpp
    Embedded.cpp
    Functions.cpp
    Relation.cpp
    Spec.cpp
  LINKS LLVM)
