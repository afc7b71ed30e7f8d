// Finds the objects of an inlined function, and where each pointer may aim.
//
// A pointer is a target, which is a fixed byte of an object, plus a number of
// steps of each of a few strides. Fields move the target and subscripts add
// steps, so a subscript is never recovered from a byte offset.

#ifndef CHECKDP_PASS_LOWER_MEMORY_POINTSTO_H
#define CHECKDP_PASS_LOWER_MEMORY_POINTSTO_H

#include "pass/lower/inline/InlinedFunction.h"
#include "pass/lower/memory/Layout.h"
#include "llvm/IR/Operator.h"
#include <deque>
#include <map>
#include <set>

namespace checkdp {

/// An index into the table of targets.
using TargetId = unsigned;

/// All that one pointer may be.
struct Aim {
  std::set<TargetId> Targets;
  std::set<int64_t> Strides;
};

struct Object {
  enum KindType {
    Null,
    Untracked, ///< Behind a pointer that was read from an array of inputs.
    Parameter, ///< The storage of a parameter.
    Global,
    Pointee, ///< Behind a pointer that is an input.
    Constant,
    Local,
    Result,
  };
  KindType Kind = Null;
  unsigned Id = 0; ///< In order of discovery.
  Layout Shape;
  bool HasShape = true;    ///< Otherwise its first use will tell.
  bool IsDeclared = false; ///< A global whose type and uses the source gave.
  Place Root;              ///< For a pointee, see Parent.
  const llvm::Value *Origin = nullptr;

  /// The pointer that leads to a pointee.
  Object *Parent = nullptr;
  Cell Handle;
  std::map<std::pair<unsigned, int64_t>, Object *> Pointees;

  /// What the pointers in each column may be, unless they are inputs.
  std::map<unsigned, Aim> Contents;
  /// The columns of a private record that are not numbers, and have no model.
  std::set<unsigned> Secrets;

  bool isInput() const {
    return Kind == Parameter || Kind == Global || Kind == Pointee;
  }
  /// Whether the function reads a pointer in that column of an input.
  bool follows(unsigned Column) const {
    return llvm::any_of(Pointees, [&](const auto &Entry) {
      return Entry.first.first == Column;
    });
  }
  /// Whether a pointer to its start may be one to a record, with no field
  /// chosen.
  bool mayBeUsedWhole() const;
  /// The value of a cell of a global before the program starts, or null.
  llvm::Constant *initialValue(const Column &C, int64_t Index) const;
};

struct Target {
  Object *Base = nullptr;
  int64_t Anchor = 0;
  int64_t Span = 0; ///< The size of the field there; zero for all the object.

  /// From past the end, a step back may come to any column.
  bool covers(const Column &C) const {
    return !Span || C.overlaps(Anchor, Anchor + Span) ||
           !Base->Shape.columnAt(Anchor);
  }
};

/// What a getelementptr does.
struct Route {
  int64_t Shift = 0, Span = 0;
  llvm::SmallVector<std::pair<llvm::Value *, int64_t>, 2> Subscripts;
};

bool isAllocation(const llvm::CallInst &Call);
/// Whether the call gives the address of `errno`.
bool isErrno(const llvm::CallInst &Call);

class PointsTo {
public:
  static constexpr TargetId NullTarget = 0, UntrackedTarget = 1;

  PointsTo(const InlinedFunction &Inlined, const ModuleSpec &Spec,
           const ClaimSpec &Claim, Refusal &Faults);

  Aim aimOf(const llvm::Value *Pointer);
  Target target(TargetId Id) const { return Targets[Id]; }
  std::deque<Object> &objects() { return Objects; }

  /// The targets that are neither null nor constants. Absent if it has steps.
  std::optional<size_t> countVariables(const Aim &Pointer) const;

  /// To be called last, since a global is found when it is first asked for.
  void checkInitialPointers();
  /// The same for pointers that only a release follows.
  void checkReleasedPointers(const Object &O, const Column &C);

  Route routeOf(const llvm::GEPOperator &Step);
  TargetId follow(TargetId From, const Route &Way);

  /// What a pointer in a cell may be. `IsFixed` says that it is that very
  /// cell, and not any of its column.
  Aim contentsOf(Object &O, const Cell &C, bool IsFixed);

private:
  /// The pointers in a value, by offset: a struct may travel in registers.
  using Cargo = std::map<int64_t, Aim>;

  Object &addObject(Object::KindType Kind, const llvm::Value *Origin);
  TargetId targetAt(Object &O, int64_t Anchor = 0, int64_t Span = 0);
  void addArguments(const ClaimSpec &Claim);
  Object &addGlobal(const llvm::GlobalVariable &G);
  void addConstantPointers(Object &O);
  void refuseAlias(const Object &Holder, const llvm::GlobalVariable &G);
  void addErrno(const llvm::CallInst &Call);
  void addLocal(const llvm::Instruction &I);
  void shapeLocal(Object &O, llvm::Type *T, bool Repeated);
  void shapeByUse(const llvm::Value *Pointer, llvm::Type *T);
  void shapeByCopy(const llvm::Value *Pointer, const llvm::Value *Partner,
                   int64_t Bytes);

  void visit(const llvm::Instruction &I);
  void addNulls(const llvm::Value *Cleared);
  void visitCall(const llvm::CallInst &Call);
  Aim moved(const llvm::GEPOperator &Step);
  Cargo cargoOf(const llvm::Value *V);
  Cargo load(const Aim &From, int64_t Bytes);
  void store(const Aim &To, const Cargo &Pointers);
  void merge(Aim &Into, const Aim &More);

  const InlinedFunction &Inlined;
  const ModuleSpec &Spec;
  const llvm::DataLayout &Sizes;
  Refusal &Faults;
  std::deque<Object> Objects;
  std::vector<Target> Targets;
  std::map<std::tuple<unsigned, int64_t, int64_t>, TargetId> TargetIds;
  std::map<const llvm::Value *, Cargo> Cargoes;
  llvm::DenseMap<const llvm::Value *, Route> Routes;
  bool Changed = false;
};

/// The bytes that an `extractvalue` skips.
int64_t offsetOfPart(const llvm::ExtractValueInst &Part,
                     const llvm::DataLayout &Sizes);

} // namespace checkdp

#endif
