# The attributes, name resolution, and the entry functions.
checkdp_library(CheckDPAST TRUSTED
  SOURCES
    Addresses.cpp
    Annotate.cpp
    Attribute.cpp
    Builtins.cpp
    Call.cpp
    Checks.cpp
    Constants.cpp
    Effects.cpp
    Escapes.cpp
    Expose.cpp
    Instances.cpp
    Lookup.cpp
    MatrixParameters.cpp
    Names.cpp
    Operands.cpp
    Parameters.cpp
    Parts.cpp
    Reach.cpp
    Scaffold.cpp
    Symbols.cpp
    Synthesis.cpp
    Trusted.cpp
    Types.cpp
  USES CheckDPSyntax CheckDPPrivateModule CheckDPIR
  LINKS ${CHECKDP_CLANG_LIBRARY})
