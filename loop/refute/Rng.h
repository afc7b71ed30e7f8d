// Random choices that are the same on every run and every platform.

#ifndef CHECKDP_LOOP_REFUTE_RNG_H
#define CHECKDP_LOOP_REFUTE_RNG_H

#include <cstdint>
#include <initializer_list>
#include <random>

namespace checkdp::refute {

class Rng {
public:
  size_t below(size_t Count) { return Engine() % Count; }
  bool oneIn(size_t Count) { return below(Count) == 0; }
  double sign() { return oneIn(2) ? 1 : -1; }
  /// Strictly between 0 and 1.
  double unit() {
    return (static_cast<double>(Engine() >> 12) + 0.5) * 0x1p-52;
  }

  template <typename Range> auto among(const Range &Choices) {
    return std::data(Choices)[below(std::size(Choices))];
  }
  double among(std::initializer_list<double> Choices) {
    return among<std::initializer_list<double>>(Choices);
  }

private:
  std::mt19937_64 Engine;
};

} // namespace checkdp::refute

#endif
