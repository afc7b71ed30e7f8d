// Objects, and the plan that says how their memory is kept.
//
// Some choices must hold from an object's birth but show only later, such as
// which of its bytes are one array. A pass of the evaluator that learns one
// adds it to the plan and is stale: its output is thrown away. The plan affects
// only what can be modelled and how well, since the last pass checks all of it.

#ifndef CHECKDP_PASS_LOWER_STATE_OBJECT_H
#define CHECKDP_PASS_LOWER_STATE_OBJECT_H

#include "pass/ir/Model.h"
#include "pass/lower/Refusal.h"
#include "pass/lower/state/Lattice.h"
#include "pass/spec/Spec.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/ValueHandle.h"
#include <map>
#include <set>

namespace llvm {
class BasicBlock;
class DIType;
class Function;
class GlobalValue;
} // namespace llvm

namespace checkdp::lower {

/// A call, a loop or an allocation in its context of calls. It is the same in
/// every pass.
using SiteId = unsigned;

/// Cells that are kept as one array of the model, because a variable subscript
/// may choose between them.
struct Column {
  Lattice Cells;
  bool IsReal = false;
  bool IsSigned = true;
  /// Nothing has been stored that shows its type and size.
  bool IsGuess = false;
  /// A later column has taken its cells. Columns keep their numbers.
  bool IsRetired = false;
};

struct ObjectPlan {
  std::vector<Column> Columns; ///< The active ones share no bit.
  /// It is no array of one type, so a subscript chooses between its scalars.
  bool IsEnumerated = false;
  bool Grows = false; ///< By `realloc`, so its first size is no bound.
  /// A callee is given it, and is assumed not to read what was never set.
  bool IsPassedOn = false;
  /// Of an input: the ranges whose first value the function reads.
  std::set<std::pair<int64_t, int64_t>> Read;
  /// Of an input: the bits where a private number starts, and its relation.
  std::map<int64_t, unsigned> PrivateCells;
};

struct Plan {
  /// Whether loops are spelt out while their conditions are known.
  bool Unrolls = false;
  std::map<SiteId, ObjectPlan> Objects;
  /// The calls that are treated as public computation, and why.
  std::map<SiteId, Obstacle> Summarised;
  /// The DP_RELEASE functions whose bodies are evaluated too.
  std::set<const llvm::Function *> OpenReleases;
  /// The globals whose address is given to public computation, or is stored in
  /// the caller's memory, on some path.
  llvm::SetVector<const llvm::GlobalValue *> ExposedGlobals;

  SiteId site(SiteId Context, const void *Origin, int64_t Part = 0) {
    return Sites.try_emplace({Context, Origin, Part}, Sites.size() + 1)
        .first->second;
  }

private:
  llvm::DenseMap<std::tuple<SiteId, const void *, int64_t>, SiteId> Sites;
};

/// The type that the source gives to the start of some memory.
struct Declaration {
  TypeId Type = 0;
  bool IsRepeated = false; ///< It is the first of any number, as for a pointer.
};

/// What is known of memory that has a value before the function is called.
struct InitialState {
  std::optional<Declaration> Declared;
  std::string Name; ///< Of a parameter or a global.
  bool IsStaticLocal = false;
  /// The object, and the bit in it, whose pointer leads to a pointee.
  ObjectId Parent = NoObject;
  int64_t Holder = 0;
  std::vector<ObjectId> Pointees;
  std::vector<int64_t> Order; ///< Its place among the inputs.

  std::map<int64_t, Datum> Scalars;
  std::map<unsigned, Datum> Columns;
  /// Parts of private records that are no numbers.
  std::vector<Lattice> Secrets;
  /// The ranges that DP_SCRATCH names.
  std::vector<std::pair<int64_t, int64_t>> Scratch;

  llvm::Value *NullFlag = nullptr;
  /// The blocks of the model that are sure to read or write it.
  std::vector<llvm::WeakVH> Uses;
  bool IsNeverNull = false;
  bool IsSubscripted = false;
  bool IsPrivate = false; ///< Some of it, or of the memory behind it.
  bool IsWritten = false; ///< On some path.
  bool WasReached =
      false; ///< Public computation may have followed its pointers.
  bool WasHavocked = false; ///< Public computation may have written it.
};

/// The nodes of keyed storage, which is indexed by key. Offsets are in bytes.
struct KeyLayout {
  bool IsOrdered = false;
  IntRange Key;
  TypeId Value = 0;
  int64_t KeyOffset = 0, ValueOffset = 0, Stride = 0;
};

struct Object {
  enum KindType {
    None,      ///< NoObject and WildObject.
    Parameter, ///< The storage of a parameter of the claimed function.
    Global,
    Pointee, ///< Behind a pointer that is an input.
    Constant,
    Code,
    Result,
    Stack,
    Heap,
  };
  KindType Kind = None;
  SiteId Site = 0;
  const llvm::Value *Origin = nullptr;
  int64_t Size = 0;              ///< In bits. Zero if it is not a constant.
  llvm::Value *Length = nullptr; ///< In bytes, if it is allocated by count.
  int64_t Alignment = 1;
  bool StartsZeroed = false;
  /// It holds the elements of a container, and has room for any number.
  bool IsStorage = false;
  std::optional<KeyLayout> Keys; ///< If that container is a map.

  /// For the names of values: the variable that it is, or that first led to it.
  llvm::StringRef Name;
  const llvm::DIType *Type = nullptr;

  std::optional<Location> LastWrite; ///< Of an input or the result.

  ObjectPlan *Planned = nullptr; ///< Null while the plan says nothing of it.
  std::unique_ptr<InitialState> Initial;

  bool isInput() const {
    return Kind == Parameter || Kind == Global || Kind == Pointee;
  }
  /// Whether it exists only on the paths that have made it.
  bool isAllocated() const { return Kind == Stack || Kind == Heap; }
  llvm::ArrayRef<Column> columns() const {
    return Planned ? llvm::ArrayRef(Planned->Columns) : std::nullopt;
  }
};

} // namespace checkdp::lower

#endif
