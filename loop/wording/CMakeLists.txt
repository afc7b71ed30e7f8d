# A result in words and in JSON.
checkdp_library(CheckDPWording RELAY
  SOURCES
    Explanation.cpp
    InputText.cpp
    JSONReport.cpp
    Multiple.cpp
    Wording.cpp
  USES CheckDPResult CheckDPPrint)
