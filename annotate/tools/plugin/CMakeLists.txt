# The plugin for Clang.
checkdp_library(CheckDPClang RELAY KIND MODULE
  SOURCES
    Plugin.cpp
    Verdicts.cpp
  USES CheckDPAST CheckDPCommandLine)

# Users name CheckDP.so, which checks Clang's version and loads CheckDPClang.so.
add_library(CheckDP MODULE Loader.cpp)
target_link_libraries(CheckDP PRIVATE CheckDPOptions ${CMAKE_DL_LIBS})
target_compile_definitions(CheckDP PRIVATE
  CHECKDP_PLUGIN_BODY="$<TARGET_FILE_NAME:CheckDPClang>")
add_dependencies(CheckDP CheckDPClang)
set_target_properties(CheckDP PROPERTIES PREFIX "")
