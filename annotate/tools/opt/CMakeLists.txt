# The plugin for opt, which has no Clang in it.
checkdp_library(CheckDPPass RELAY KIND MODULE
  SOURCES
    Passes.cpp
    Registration.cpp
  USES CheckDPCommandLine)
target_link_options(CheckDPPass PRIVATE LINKER:--no-undefined)
