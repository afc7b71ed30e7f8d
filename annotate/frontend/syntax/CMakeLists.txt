# The parsers of an annotation's text. They need no Clang, so they can be fuzzed.
checkdp_library(CheckDPSyntax TRUSTED
  SOURCES
    Name.cpp
    Preamble.cpp
    Syntax.cpp
  USES CheckDPSpec)
