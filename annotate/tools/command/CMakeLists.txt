# The command.
checkdp_library(checkdp RELAY KIND EXECUTABLE
  SOURCES
    Main.cpp
    Project.cpp
    Run.cpp
  USES CheckDPCommandLine CheckDPImport CheckDPReport
  LINKS Threads::Threads)
