// Wall-clock time since a point.

#ifndef CHECKDP_LOOP_DRIVER_STOPWATCH_H
#define CHECKDP_LOOP_DRIVER_STOPWATCH_H

#include <chrono>

namespace checkdp {

class Stopwatch {
public:
  double seconds() const {
    return std::chrono::duration<double>(Clock::now() - Start).count();
  }

private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point Start = Clock::now();
};

} // namespace checkdp

#endif
