# A project of its own: cmake -S . -B build && cmake --build build && build/report
cmake_minimum_required(VERSION 3.25)
project(Library CXX)

find_package(CheckDP REQUIRED)

add_library(queries queries.cpp)
target_compile_features(queries PUBLIC cxx_std_17)
checkdp_verify(queries FAIL_ON_UNKNOWN)

add_executable(report main.cpp)
target_link_libraries(report PRIVATE queries)

# Refuted, so it is built only on request: cmake --build build --target bad_query
add_library(bad_query EXCLUDE_FROM_ALL bad_query.cpp)
target_compile_features(bad_query PRIVATE cxx_std_17)
checkdp_verify(bad_query)
