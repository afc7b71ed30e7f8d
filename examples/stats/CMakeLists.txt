# A project of its own: cmake -S . -B build && cmake --build build && build/report
cmake_minimum_required(VERSION 3.25)
project(Stats C)

find_package(CheckDP REQUIRED)

add_library(stats aggregates.c sampler.c)
target_include_directories(stats PUBLIC .)
target_link_libraries(stats PUBLIC m)
checkdp_verify(stats FAIL_ON_UNKNOWN)

add_executable(report main.c)
target_link_libraries(report PRIVATE stats)
