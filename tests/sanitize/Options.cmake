# Builds every target with ASan and UBSan. run.sh runs what is built.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  message(FATAL_ERROR "CHECKDP_SANITIZE needs Clang")
endif()
execute_process(COMMAND ${CMAKE_CXX_COMPILER}
  -print-file-name=libclang_rt.asan-${CMAKE_SYSTEM_PROCESSOR}.so
  OUTPUT_VARIABLE CHECKDP_ASAN_RUNTIME OUTPUT_STRIP_TRAILING_WHITESPACE)
if(NOT IS_ABSOLUTE "${CHECKDP_ASAN_RUNTIME}")
  message(FATAL_ERROR "CHECKDP_SANITIZE needs ASan's shared runtime")
endif()
cmake_path(GET CHECKDP_ASAN_RUNTIME PARENT_PATH RuntimeFolder)

# The check of dynamic types needs one copy of each class's type information,
# and hidden visibility gives us our own copies for Clang's classes.
set(CHECKDP_SANITIZERS -fsanitize=address,undefined -fno-sanitize=vptr)
target_compile_options(CheckDPOptions INTERFACE ${CHECKDP_SANITIZERS}
  -fno-sanitize-recover=all -fno-omit-frame-pointer -O1 -gline-tables-only)
target_compile_definitions(CheckDPOptions INTERFACE _GLIBCXX_ASSERTIONS)
# A program carries the runtime in itself. A plugin shares that of its host.
target_link_options(CheckDPOptions INTERFACE ${CHECKDP_SANITIZERS}
  "$<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,MODULE_LIBRARY>:-shared-libsan;LINKER:-rpath,${RuntimeFolder}>")
