# Runs Clang on a file, with that file's flags.
checkdp_library(CheckDPCompile TRUSTED
  SOURCES
    Compile.cpp
    Installation.cpp
    Paths.cpp
  USES CheckDPAST)
target_compile_definitions(CheckDPCompile PRIVATE ${CHECKDP_CLANG_PATH})
