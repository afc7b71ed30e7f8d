# A claim that holds only if checkdp sees every kind of flag.
cmake_minimum_required(VERSION 3.25)
project(Flags C CXX)
find_package(CheckDP REQUIRED)
set(SPREAD 1 CACHE STRING "How far the count can move")

add_library(settings INTERFACE)
target_include_directories(settings INTERFACE include)
target_compile_definitions(settings INTERFACE "SCALE=(1 / eps)")

add_library(count OBJECT gcc_only.c)
checkdp_verify(count ${VERIFY})
target_sources(count PRIVATE count.cpp)
target_link_libraries(count PRIVATE settings)
target_compile_features(count PRIVATE cxx_std_20)
target_compile_options(count PRIVATE -Wall -Werror -fno-tree-pre -Wlogical-op)
set_source_files_properties(count.cpp PROPERTIES COMPILE_DEFINITIONS SPREAD=${SPREAD})
set_property(TARGET count PROPERTY CXX_COMPILER_LAUNCHER
  sh ${CMAKE_CURRENT_SOURCE_DIR}/their_launcher)
