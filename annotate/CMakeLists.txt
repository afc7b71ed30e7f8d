find_library(CHECKDP_CLANG_LIBRARY clang-cpp REQUIRED
  PATHS ${LLVM_LIBRARY_DIR} NO_DEFAULT_PATH)
configure_file(include/checkdp.h ${PROJECT_BINARY_DIR}/include/checkdp.h COPYONLY)

# The parsers of text. They need no Clang, so they can be fuzzed by themselves.
file(GLOB Sources CONFIGURE_DEPENDS syntax/*.cpp import/*.cpp)
add_library(CheckDPSyntax STATIC ${Sources})
target_link_libraries(CheckDPSyntax PUBLIC CheckDPTransform)

file(GLOB Sources CONFIGURE_DEPENDS ast/*.cpp ir/*.cpp)
add_library(CheckDPAnnotate STATIC ${Sources})
target_link_libraries(CheckDPAnnotate PUBLIC CheckDPSyntax ${CHECKDP_CLANG_LIBRARY})

file(GLOB Sources CONFIGURE_DEPENDS command/*.cpp)
add_executable(checkdp ${Sources})
target_compile_definitions(checkdp PRIVATE
  CHECKDP_CLANG="${LLVM_TOOLS_BINARY_DIR}/clang")
target_link_libraries(checkdp PRIVATE CheckDPAnnotate)
