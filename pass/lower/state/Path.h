// The state of the evaluation at one point: all the runs that come there by
// some set of branches.

#ifndef CHECKDP_PASS_LOWER_STATE_PATH_H
#define CHECKDP_PASS_LOWER_STATE_PATH_H

#include "pass/lower/state/Facts.h"
#include "pass/lower/state/Object.h"
#include "llvm/ADT/MapVector.h"
#include <memory>

namespace checkdp::lower {

/// A range of an object, in bits.
struct Region {
  ObjectId Object = NoObject;
  int64_t Begin = -Endless, End = Endless;
  bool IsWritable = true;

  auto operator<=>(const Region &) const = default;
};

/// What has been written to one object. The rest has its initial value.
struct Contents {
  std::map<int64_t, Piece> Scalars; ///< By offset. No two overlap.
  std::map<unsigned, Datum> Columns;
  bool IsFreed = false; ///< Of an input.
};

/// The memory that one operand of an expression has used.
struct Footprint {
  ObjectId FirstOwnObject = 0;  ///< No sibling can reach those that it made.
  std::vector<Region> Accesses; ///< The writable ones were written.
  bool MayStop = false, HasEnded = false; ///< On some path.
};

/// An operand whose order among its siblings the language leaves open.
struct Operand {
  size_t Depth = 0; ///< Of its frame.
  int64_t Expression = 0, Index = 0;
  bool IsOpen = true;
  std::shared_ptr<Footprint> Used;

  bool operator==(const Operand &) const = default;
};

/// The register that holds the result on the way out of a function.
inline constexpr unsigned ResultRegister = ~0U;

struct Path {
  /// Where its code goes. It has no terminator, and is null once the path ends.
  llvm::BasicBlock *Block = nullptr;
  /// Has each allocated object that is alive. Paths share what they have not
  /// changed.
  std::map<ObjectId, std::shared_ptr<Contents>> Memory;
  /// Those of the innermost frame.
  std::map<unsigned, Bits> Registers;
  Facts Known;
  /// The memory that public computation may have kept a pointer to.
  std::set<Region> Exposed;
  std::vector<Operand> Operands;

  const Contents *find(ObjectId Id) const {
    auto Found = Memory.find(Id);
    return Found == Memory.end() ? nullptr : Found->second.get();
  }
  Contents &edit(ObjectId Id) {
    std::shared_ptr<Contents> &Own = Memory[Id];
    if (!Own || Own.use_count() > 1)
      Own = std::make_shared<Contents>(Own ? *Own : Contents());
    return *Own;
  }
};

using Paths = std::vector<Path>;

/// The paths that have left a piece of code, by where they go.
struct Flow {
  llvm::MapVector<const llvm::BasicBlock *, Paths> Arrivals;
  Paths Returns, Throws;

  bool empty() const;
  void add(Flow More);
};

} // namespace checkdp::lower

#endif
