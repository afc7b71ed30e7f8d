#!/usr/bin/env bash
# The build refuses a trusted library that reaches untrusted code.
source "$(dirname "$0")/common.sh"

mkdir -p loop/guess loop/check loop/terms
cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.25)
project(Border CXX)
add_library(CheckDPOptions INTERFACE)
target_include_directories(CheckDPOptions INTERFACE \${PROJECT_SOURCE_DIR})
include("$root/annotate/cmake/Library.cmake")
add_subdirectory(loop/terms)
add_subdirectory(loop/guess)
add_subdirectory(loop/check)
checkdp_link_trusted(Alone)
END
echo 'checkdp_library(CheckDPTerms TRUSTED SOURCES Terms.cpp)' >loop/terms/CMakeLists.txt
echo 'int term() { return 1; }' >loop/terms/Terms.cpp
echo 'int term();' >loop/terms/Terms.h
echo 'checkdp_library(CheckDPGuess UNTRUSTED SOURCES Guess.cpp)' >loop/guess/CMakeLists.txt
echo 'int guess() { return 2; }' >loop/guess/Guess.cpp
echo 'inline int hint() { return 3; }' >loop/guess/Guess.h
printf '#include "loop/check/Check.h"\nint check() { return part(); }\n' >loop/check/Check.cpp

# usage: checker ARGUMENTS HEADER
checker() {
  echo "checkdp_library(CheckDPCheck TRUSTED SOURCES Check.cpp $1)" >loop/check/CMakeLists.txt
  printf '%b\n' "$2" >loop/check/Check.h
  cmake -G Ninja -B build && cmake --build build
}

succeeds checker 'USES CheckDPTerms' '#include "loop/terms/Terms.h"\n#define part term'
fails checker 'USES CheckDPTerms' '#include "loop/guess/Guess.h"\n#define part hint'
prints 'loop/guess/Guess.h'
fails checker '' '#include "../guess/Guess.h"\n#define part hint'
prints '../guess/Guess.h'
fails checker '' 'int guess();\n#define part guess'
prints 'guess()'
fails checker 'USES CheckDPGuess' '#define part() 0'
prints 'is trusted, so it may not use CheckDPGuess'
fails checker 'LINKS CheckDPGuess' '#define part() 0'
prints 'belongs under USES'
