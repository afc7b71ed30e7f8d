// The specification describes unions, bases, library classes and every global.
//
// RUN: %checkdp --emit=annotated %s -- -std=c++20 \
// RUN:   | %python %S/Inputs/spec.py | FileCheck %s

#include <checkdp.h>
#include <cstdio>
#include <string>
#include <variant>
#include <vector>

// CHECK-DAG: union Word: whole@0 real@0{{$}}
union Word { long whole; double real; };

// CHECK-DAG: struct Root: r@0{{$}}
struct Root { int r; };
// CHECK-DAG: struct Left dynamic: l@8 virtual(Root)@12{{$}}
struct Left : virtual Root { int l; };
// CHECK-DAG: struct Leaf dynamic: base(Left)@0 w@16 virtual(Root)@24{{$}}
struct Leaf : Left { Word w; };

// CHECK-DAG: std::vector[double|std::allocator<double>]: base(std::_Vector_base<
// CHECK-DAG: std::basic_string[char|std::char_traits<char>|std::allocator<char>]: _M_dataplus@0
// CHECK-DAG: std::variant[int|Word]: base(
struct Mine {};
// CHECK-DAG: struct std::vector<Mine>: own@0{{$}}
template <> struct std::vector<Mine> { int own; };

// CHECK-DAG: global _ZL5calls calls: int
// CHECK-DAG: global .str .str: [4 x i8]
static int calls;

DP_CLAIM(1) DP_DIFFERS(x, 1)
void f(double x, Leaf &, std::vector<double> &, std::string &,
       std::variant<int, Word> &, std::vector<Mine> &) {
  std::vector<double> complete;
  std::variant<int, Word> too;
  std::printf("%d\n", ++calls);
}
