# The command.
checkdp_library(checkdp RELAY KIND EXECUTABLE
  SOURCES
    Actions.cpp
    Main.cpp
    Project.cpp
  USES CheckDPCommandLine CheckDPImport CheckDPReport
  LINKS Threads::Threads)
