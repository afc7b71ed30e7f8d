// References, templates, lambdas and destructors agree with native C++.
// RUN: %checkdp --emit=model %s > %t.ll
// RUN: %clang -w -fno-exceptions -DNATIVE %s %t.ll %S/Inputs/harness.c -lm \
// RUN:   -o %t
// RUN: %t

#include "Inputs/subject.h"
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

namespace {

struct Counter {
  long Count = 0;
};
struct Bounds {
  int Low, High;
  int clip(int X) const { return std::clamp(X, Low, High); }
};
struct Both : Counter, Bounds {};

struct Guard {
  int &Target;
  ~Guard() { Target *= 2; }
};

template <typename Visit> void each(int *From, int *To, Visit Body) {
  for (; From != To; ++From)
    Body(*From);
}

std::pair<int, double> split(int X) { return {X / 2, X * 0.5}; }

int guarded(int *V, int I) {
  Guard Twice{V[0]};
  if (I)
    return split(V[I]).first;
  return ++V[0];
}

} // namespace

static long evaluate(int which, long a, long b, int *v) {
  int I = static_cast<unsigned long>(a) % 3;
  switch (which) {
  case 0:
    return std::min(a, b) ^ std::max<unsigned long>(a, b);
  case 1:
    return std::clamp(v[I], -20, v[7] + 200) + std::min({v[0], v[1], 3});
  case 2: {
    Both S{{a}, {-5, 5}};
    return S.clip(v[I]) ^ S.Count;
  }
  case 3: {
    long Total = 0;
    each(v, v + 8, [&, I](int &X) { Total += X += I; });
    return Total;
  }
  case 4: {
    auto [Half, Exact] = split(v[I]);
    return Half + 4 * Exact;
  }
  case 5:
    return guarded(v, I);
  case 6:
    std::swap(v[I], v[5]);
    return std::accumulate(v, v + 4, 0L);
  case 7: {
    std::array<int, 3> Cells{};
    Cells[I] = 4;
    long Total = 0;
    for (int X : Cells)
      Total = 2 * Total + X;
    return Total;
  }
  case 8:
    return std::max_element(v + I, v + 8) - v;
  case 9:
    std::fill(v + I, v + 4, 9);
    return std::count_if(v, v + 8, [](int X) { return X > 0; });
  case 10: {
    double Best = -std::numeric_limits<double>::infinity();
    each(v, v + I, [&](int X) { Best = std::max<double>(Best, X); });
    return std::isinf(Best) ? 999 : std::abs(Best);
  }
  case 11:
    std::copy(v + 4, v + 5 + I, v);
    return std::lround(std::floor(v[0] / 4.0f));
  default:
    return 0;
  }
}
