#include "pass/lower/state/Path.h"

namespace checkdp::lower {

bool Flow::empty() const {
  return Returns.empty() && Throws.empty() &&
         llvm::all_of(Arrivals, [](auto &To) { return To.second.empty(); });
}

void Flow::add(Flow More) {
  auto Move = [](Paths &From, Paths &To) {
    std::ranges::move(From, std::back_inserter(To));
  };
  for (auto &[Block, Arrived] : More.Arrivals)
    if (!Arrived.empty())
      Move(Arrived, Arrivals[Block]);
  Move(More.Returns, Returns);
  Move(More.Throws, Throws);
}

} // namespace checkdp::lower
