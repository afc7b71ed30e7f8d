# The options of the command and of the plugins.
checkdp_library(CheckDPCommandLine RELAY
  SOURCES
    Options.cpp
  USES CheckDPDriver CheckDPSyntax)
