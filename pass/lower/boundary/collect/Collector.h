// The walk behind `collectOutputs`.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_COLLECT_COLLECTOR_H
#define CHECKDP_PASS_LOWER_BOUNDARY_COLLECT_COLLECTOR_H

#include "pass/lower/boundary/Reach.h"
#include "pass/lower/boundary/collect/Collect.h"
#include "pass/lower/memory/Declared.h"

namespace checkdp::lower {

/// A view of an object as a declared type, under a name.
struct Scope {
  ObjectId Id = NoObject;
  std::optional<Declaration> Declared;
  int64_t Base = 0;            ///< The bit where the declaration starts.
  std::optional<Place> Root;   ///< Absent for an input under its own name.
  llvm::Value *When = nullptr; ///< Whether the caller can see it.
  std::string Existing;
  bool IsSingle = false; ///< Of a repeated declaration: it has one element.
};

inline Place followedBy(Place Whole, PathStep Step) {
  Whole.Steps.push_back(std::move(Step));
  return Whole;
}

/// The offsets that lead to a place, through pointers and containers.
using Origin = std::vector<int64_t>;

class Collector {
public:
  explicit Collector(Machine &M) : M(M) {}

  Collected run(ObjectId Result,
                const std::map<ObjectId, WrittenPart> &Written);

private:
  // Numbers and their keys, in Collector.cpp.

  void addRange(const Scope &S, int64_t Begin, int64_t End);
  void addColumn(const Scope &S, unsigned Index);
  /// Covers all that a walk reaches, under a name that is only for messages.
  void addHidden(const Scope &S, const Place &Near,
                 llvm::function_ref<void(Reach &)> Walk);
  /// Whether the column numbers its cells as the declaration does.
  static bool hasSameCells(Lattice Declared, Lattice Own, int64_t Base);
  Place placeIn(const Scope &S, const Leaf &There, size_t Open = 0);
  Origin within(int64_t Offset) const;
  std::string add(const Scope &S, const Place &Named, llvm::Value *Held,
                  bool IsObservable, const std::string &Suffix = "");
  /// Gives the bit after what it has dealt with.
  int64_t addScalar(const Scope &S, Leaf There, int64_t At, int64_t End);
  bool addDeclared(const Scope &S, const Leaf &There, const Datum &Held);
  /// Bits that are not what the declaration says, or are in its padding.
  void addRaw(const Scope &S, const Leaf &There, int64_t At, const Piece &P);
  /// Another path may have other constants in the same place.
  void addWithConstants(Reach &R, Datum Held);

  // What lies behind a pointer, in Pointees.cpp.

  /// All that has been written to an object, or that it held privately.
  void addObject(const Scope &S);
  void addPointer(const Scope &S, const Place &Named, const Datum &Pointer,
                  const TypeSpec &Type);
  /// Only for a counterexample, since the rest has covered it.
  void addFirstNumber(Scope Behind, const Datum &Pointer,
                      llvm::ArrayRef<Target> Targets);

  // In Containers.cpp.

  /// Of the container that holds a leaf. Another field may lie in its padding.
  int64_t endOfData(const Leaf &Inside) const;
  /// Gives the bit after the container.
  int64_t addContainer(const Scope &S, Leaf Inside);
  void addPayload(const Scope &S, Scope Payload, TypeId Type,
                  llvm::Value *IsHeld);
  llvm::Value *sizeOfVector(const Datum &Start, const Datum &Finish,
                            const TypeSpec &T);
  /// The elements are columns on every path, so that they have the same names.
  void addElements(const Scope &S, const Place &Named, const Datum &Start,
                   llvm::Value *Size, const TypeSpec &T);
  bool planElements(const Scope &Each, int64_t Stride);
  /// Elements that are not plain numbers, or are in foreign memory.
  void addUnnamedElements(const Scope &Each, const Target &Data);

  Machine &M;
  Collected All;
  Location Where;
  unsigned NumHidden = 0;
  /// What is being shown, and what each key was first given to.
  Origin Cursor;
  std::map<std::string, Origin> Origins;
  std::vector<ObjectId> Following;
  std::set<std::tuple<ObjectId, int64_t, Origin, llvm::Value *>> Columns,
      Containers;
  /// The input whose changes are being collected, since names may be shared.
  ObjectId TopObject = NoObject;
  std::set<std::string> HasUnnamed, Ambiguous;
};

} // namespace checkdp::lower

#endif
