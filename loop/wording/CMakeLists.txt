# A result in words and in JSON.
checkdp_library(CheckDPWording RELAY
  SOURCES
    Explanation.cpp
    InputText.cpp
    JSONReport.cpp
    Wording.cpp
  USES CheckDPResult)
