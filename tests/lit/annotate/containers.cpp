// A relation takes a container by its data and its size.
//
// RUN: %checkdp --emit=annotated %s -- -std=c++17 | FileCheck %s
// RUN: %checkdp --emit=annotated %s -- -std=c++20 -D_GLIBCXX_ASSERTIONS \
// RUN:   | FileCheck %s --check-prefixes=CHECK,SPAN

#include <array>
#include <checkdp.h>
#include <string>
#include <string_view>
#include <vector>

#define CLAIM DP_CLAIM(1) DP_REPLACE_ONE(v.data(), v.size())

// CHECK-DAG: @checkdp.entry.of_vector(
CLAIM void of_vector(const std::vector<double> &v) {}
// CHECK-DAG: @checkdp.entry.of_own_vector(
CLAIM void of_own_vector(std::vector<double> v) {}
// CHECK-DAG: @checkdp.entry.of_string(
CLAIM void of_string(std::string &v) {}
// CHECK-DAG: @checkdp.entry.of_view(
CLAIM void of_view(std::string_view v) {}
// CHECK-DAG: @checkdp.entry.of_array(
CLAIM void of_array(std::array<int, 3> v) {}

#if __cplusplus >= 202002L
#include <span>
// SPAN-DAG: @checkdp.entry.of_span(
CLAIM void of_span(std::span<const double> v) {}
#endif
