cmake_minimum_required(VERSION 3.25)
project(CheckDP VERSION 0.1.0 LANGUAGES C CXX)

set(CHECKDP_LLVM_VERSION 19 CACHE STRING "Major version of LLVM and Clang")
find_package(LLVM REQUIRED CONFIG
  PATHS /usr/lib/llvm-${CHECKDP_LLVM_VERSION}/lib/cmake/llvm NO_DEFAULT_PATH)
find_package(Boost REQUIRED CONFIG)
find_library(CHECKDP_Z3 z3 REQUIRED)
find_library(CHECKDP_ARB NAMES flint-arb arb REQUIRED)
find_library(CHECKDP_FLINT flint REQUIRED)
find_library(CHECKDP_GMPXX gmpxx REQUIRED)
find_library(CHECKDP_GMP gmp REQUIRED)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_INSTALL_RPATH ${LLVM_LIBRARY_DIR})
# An expression keeps a generator from adding a folder for each configuration.
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/bin>)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}/lib>)

# What every target of the project compiles and links with.
add_library(CheckDPOptions INTERFACE)
target_include_directories(CheckDPOptions INTERFACE ${PROJECT_SOURCE_DIR})
target_include_directories(CheckDPOptions SYSTEM INTERFACE ${LLVM_INCLUDE_DIRS})
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  target_compile_options(CheckDPOptions INTERFACE -Wall -Wextra -Werror
    -Wno-missing-field-initializers)
else()
  # Inside another project checkdp is a tool, which that project's flags and
  # build type should neither break nor slow down.
  set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL ON
    COMPILE_OPTIONS "" COMPILE_DEFINITIONS "" INCLUDE_DIRECTORIES "" LINK_OPTIONS "")
  target_compile_options(CheckDPOptions INTERFACE
    -w -O2 -g0 -fexceptions -frtti)
endif()
target_compile_definitions(CheckDPOptions INTERFACE
  CHECKDP_VERSION="${PROJECT_VERSION}")
# A broken invariant must stop the check in every build, not bend its verdict.
target_compile_options(CheckDPOptions INTERFACE -UNDEBUG
  -fmacro-prefix-map=${PROJECT_SOURCE_DIR}/=)
option(CHECKDP_SANITIZE "Build with ASan and UBSan, which needs Clang" OFF)
if(CHECKDP_SANITIZE)
  include(tests/sanitize/Options.cmake)
endif()

include(annotate/cmake/Library.cmake)
add_subdirectory(pass)
add_subdirectory(loop)
add_subdirectory(annotate)

set(Products checkdp CheckDP CheckDPClang CheckDPPass)
add_custom_target(CheckDPProducts DEPENDS ${Products})

# The same names as an installation gives.
add_executable(CheckDP::checkdp ALIAS checkdp)
set_target_properties(checkdp PROPERTIES
  CHECKDP_COMMAND ${PROJECT_BINARY_DIR}/bin/checkdp
  CHECKDP_VERSION ${PROJECT_VERSION})
add_library(CheckDPHeader INTERFACE)
target_include_directories(CheckDPHeader INTERFACE ${PROJECT_BINARY_DIR}/include)
add_library(CheckDP::header ALIAS CheckDPHeader)
include(annotate/cmake/CheckDPVerify.cmake)
if(PROJECT_IS_TOP_LEVEL)
  include(annotate/cmake/Install.cmake)
endif()

option(CHECKDP_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
if(CHECKDP_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
