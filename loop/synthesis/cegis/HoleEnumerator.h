// Lists holes from the simplest up, and tries each on the tests. A run takes
// microseconds and a query to Z3 milliseconds, so for one or two draws this
// settles the search sooner, and gives the alignment that is easiest to read.

#ifndef CHECKDP_LOOP_SYNTHESIS_CEGIS_HOLEENUMERATOR_H
#define CHECKDP_LOOP_SYNTHESIS_CEGIS_HOLEENUMERATOR_H

#include "loop/synthesis/cegis/TestRunner.h"

namespace checkdp {

class HoleEnumerator {
public:
  HoleEnumerator(const Sketch &S, TestRunner &Tests);

  /// The simplest holes that pass every test and are not excluded, among as
  /// many as a fixed amount of work allows.
  std::optional<HoleValues> findHoles(const CostLimit &Limit,
                                      const std::vector<HoleValues> &Excluded);

  /// Whether the last `findHoles` tried all the holes that there are.
  bool isExhausted() const { return IsExhausted; }

private:
  /// Sets some holes of a leaf to values other than their guesses.
  using Change = std::vector<std::pair<unsigned, int>>;

  struct Entry {
    std::vector<Approximate> Holes;
    bool IsDead = false;    ///< It fails a test whatever the cost.
    CostLimit Insufficient; ///< The largest limit that it is known to exceed.
  };

  void addLeaf(const SiteHoles &Site, const std::vector<unsigned> &Leaf);
  void list(size_t Leaf, size_t Changes, std::vector<Approximate> &Holes);
  bool listMore();

  const Sketch &S;
  TestRunner &Tests;
  std::vector<std::vector<Change>> Options; ///< By leaf.
  std::vector<Entry> Entries;
  size_t NextChanges = 0;
  bool IsComplete = true, IsExhausted = false;
};

} // namespace checkdp

#endif
