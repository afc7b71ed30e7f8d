# Text, SARIF, HTML and reproducers.
checkdp_library(CheckDPReport RELAY
  SOURCES
    HTML.cpp
    Objects.cpp
    Plot.cpp
    Releases.cpp
    Reporter.cpp
    Reproducer.cpp
    ReproducerHarness.cpp
    Runtime.cpp
    SARIF.cpp
    Samplers.cpp
    Signatures.cpp
    Sources.cpp
    StandIns.cpp
    StreamRecorder.cpp
    Text.cpp
  USES CheckDPDriver CheckDPPrivateModule
  LINKS ${CHECKDP_CLANG_LIBRARY})
target_compile_definitions(CheckDPReport PRIVATE ${CHECKDP_CLANG_PATH})
