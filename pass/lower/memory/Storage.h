// Gives memory an SSA form. Accesses are first recorded behind placeholders,
// because only all of them together tell whether a column is one array or a
// few scalars, and which columns are inputs and outputs.

#ifndef CHECKDP_PASS_LOWER_MEMORY_STORAGE_H
#define CHECKDP_PASS_LOWER_MEMORY_STORAGE_H

#include "pass/lower/memory/PointsTo.h"
#include "pass/lower/simplify/Emitter.h"
#include "pass/lower/simplify/Signature.h"
#include "llvm/IR/ValueHandle.h"

namespace checkdp {

/// Numbers that change over time: a column, one part of a column of pointers,
/// or a phi.
struct Track {
  enum AccessKind {
    Read,
    Write,
    Fill,      ///< With no value, the cells become indeterminate.
    Overwrite, ///< With text that has been released.
  };
  struct Access {
    AccessKind Kind;
    llvm::Instruction *Placeholder;
    llvm::WeakTrackingVH Index, Stored;
    /// Of a write through a pointer that may aim elsewhere.
    llvm::WeakTrackingVH Happens;
  };

  Sort Type = Sort::Int;
  IntRange Range; ///< Of a C integer: how its bits are read.
  std::string Name;
  Object *Owner = nullptr;
  const Column *Source = nullptr;
  std::vector<Access> Accesses;
  std::optional<Location> LastWrite;
  bool IsScratch = false;

  /// The entries of ClaimSpec::Privates on the whole column and on its cells.
  std::optional<unsigned> Private;
  int64_t RecordCells = 1;
  std::map<int64_t, unsigned> PrivateCells;

  bool IsArray = false;
  /// An array has one, at zero.
  std::map<int64_t, llvm::AllocaInst *> Slots;

  bool isPrivate() const { return Private || !PrivateCells.empty(); }
};

/// An argument of a release: a number, or all that is behind a pointer.
struct Disclosure {
  ReleaseSite::Operand Position;
  llvm::WeakTrackingVH Number;
  Target Memory;
  llvm::WeakTrackingVH IsAimedAt; ///< Whether the pointer is to `Memory`.
};

class Storage {
public:
  Storage(Model &Result, PointsTo &Aims, Emitter &Out, Refusal &Faults)
      : Result(Result), Aims(Aims), Out(Out), Faults(Faults) {}

  /// `Part` is zero for a number or a pointer's target, and otherwise the
  /// stride whose steps are counted. `IsSigned` applies to an integer whose
  /// declaration is not known.
  Track &column(Object &O, unsigned Index, int64_t Part = 0,
                bool IsSigned = true);
  Track &variable(Sort Type, const std::string &Name);
  /// An Int that is 1 when the pointer to a pointee is null.
  Track &nullFlag(Object &O);

  llvm::Value *access(Track &T, Track::AccessKind Kind,
                      llvm::Value *Index = nullptr,
                      llvm::Value *Stored = nullptr);

  /// Names a value, or what comes to replace it.
  void name(llvm::Value *V, llvm::StringRef Name) {
    Names.emplace_back(V, Name);
  }

  /// Notes that a pointee is more than one element.
  void markSubscripted(const Object &O) { Subscripted.insert(&O); }

  /// Notes that every run reads or writes a pointee.
  void markFollowed(const Object &O) { Followed.insert(&O); }

  void release(const std::string &Callee, std::vector<Disclosure> Arguments);
  /// The outputs are released here.
  void markExit() { Exit = Out.create({Op::Opaque, Sort::Int}); }

  /// Gives the body its arguments and replaces every placeholder.
  void finish();

private:
  struct PendingRelease {
    llvm::Instruction *Placeholder;
    std::vector<Disclosure> Arguments;
  };
  using Objects = llvm::SmallPtrSet<const Object *, 8>;

  // Storage.cpp
  void chooseForm(Track &T);
  void allocate(Track &T);
  llvm::Value *constantContents(const Track &T, int64_t Cell);
  void expand(Track &T, const Track::Access &A);
  llvm::Value *load(llvm::AllocaInst *Slot);
  void store(llvm::Value *V, llvm::AllocaInst *Slot);
  std::vector<Track *> tracksOf(const Object &O);
  void promote();

  // Boundary.cpp
  Place placeOf(const Object &O, const Column &C,
                std::optional<int64_t> Cell) const;
  Place placeOf(const Track &T, int64_t Cell) const;
  void addInputs(Object &O);
  bool isPrivate(const Object &O);
  void disclose(const Target &T, Objects &Seen,
                llvm::SmallVectorImpl<llvm::Value *> &Into);
  void expandRelease(unsigned Id);
  std::vector<const Track *> writersOf(const Track &T);
  void noteWrites(llvm::ArrayRef<const Track *> Writers, int FirstOutput);
  void addOutputs();

  Model &Result;
  PointsTo &Aims;
  Emitter &Out;
  Refusal &Faults;
  std::deque<Track> Tracks;
  std::map<std::tuple<unsigned, unsigned, int64_t>, Track *> Columns;
  std::map<const Object *, Track *> NullFlags;
  Objects Subscripted, Followed;
  std::vector<PendingRelease> Releases;
  llvm::Instruction *Exit = nullptr;
  std::map<std::pair<const Track *, int64_t>, unsigned> InputIds;
  llvm::DenseMap<const llvm::Value *, std::string> SlotNames;
  std::vector<std::pair<llvm::WeakTrackingVH, llvm::StringRef>> Names;
};

/// The model's constant for one of C. It may be infinite or not a number.
double modelConstant(const llvm::APFloat &Value);

} // namespace checkdp

#endif
