find_library(CHECKDP_CLANG_LIBRARY clang-cpp REQUIRED
  PATHS ${LLVM_LIBRARY_DIR} NO_DEFAULT_PATH)
find_package(Threads REQUIRED)
configure_file(include/checkdp.h ${PROJECT_BINARY_DIR}/include/checkdp.h COPYONLY)

# The parsers of text. They need no Clang, so they can be fuzzed by themselves.
file(GLOB Sources CONFIGURE_DEPENDS syntax/*.cpp)
add_library(CheckDPSyntax STATIC ${Sources})
target_link_libraries(CheckDPSyntax PUBLIC CheckDPTransform)

file(GLOB Sources CONFIGURE_DEPENDS ast/*.cpp ir/*.cpp)
add_library(CheckDPAnnotate STATIC ${Sources})
target_link_libraries(CheckDPAnnotate
  PUBLIC CheckDPSyntax ${CHECKDP_CLANG_LIBRARY})

file(GLOB Sources CONFIGURE_DEPENDS report/*.cpp)
add_library(CheckDPReport STATIC ${Sources})
target_compile_definitions(CheckDPReport PUBLIC
  CHECKDP_CLANG="${LLVM_TOOLS_BINARY_DIR}/clang")
target_link_libraries(CheckDPReport PUBLIC CheckDPLoop ${CHECKDP_CLANG_LIBRARY})

file(GLOB Sources CONFIGURE_DEPENDS command/*.cpp import/*.cpp)
add_executable(checkdp ${Sources})
target_link_libraries(checkdp
  PRIVATE CheckDPAnnotate CheckDPReport Threads::Threads)

# Users name CheckDP.so, which checks Clang's version and loads CheckDPClang.so.
add_library(CheckDPClang MODULE plugin/Plugin.cpp plugin/Verdicts.cpp)
target_link_libraries(CheckDPClang PRIVATE CheckDPAnnotate CheckDPLoop)
add_library(CheckDP MODULE plugin/Loader.cpp)
target_include_directories(CheckDP SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS})
target_compile_options(CheckDP PRIVATE
  $<TARGET_PROPERTY:CheckDPOptions,INTERFACE_COMPILE_OPTIONS>)
target_link_libraries(CheckDP PRIVATE ${CMAKE_DL_LIBS})
target_compile_definitions(CheckDP PRIVATE
  CHECKDP_PLUGIN_BODY="$<TARGET_FILE_NAME:CheckDPClang>")
add_dependencies(CheckDP CheckDPClang)
set_target_properties(CheckDP CheckDPClang PROPERTIES PREFIX "")

# The plugin for opt, which has no Clang in it.
file(GLOB Sources CONFIGURE_DEPENDS opt/*.cpp)
add_library(CheckDPPass MODULE ${Sources})
target_link_libraries(CheckDPPass PRIVATE CheckDPSyntax CheckDPLoop)
target_link_options(CheckDPPass PRIVATE LINKER:--no-undefined)
set_target_properties(CheckDPPass PROPERTIES PREFIX "")
