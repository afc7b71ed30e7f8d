// Gives memory an SSA form. Accesses are first recorded behind placeholders,
// because only all of them together tell whether a column is one array or a
// few scalars, and which columns are inputs and outputs.

#ifndef CHECKDP_PASS_LOWER_MEMORY_STORAGE_H
#define CHECKDP_PASS_LOWER_MEMORY_STORAGE_H

#include "pass/lower/memory/PointsTo.h"
#include "pass/lower/simplify/Folder.h"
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
    /// Whether its subscripts stay in the array of their own record.
    llvm::WeakTrackingVH IsInside;
  };

  Sort Type = Sort::Int;
  IntRange Range; ///< Of a C integer: how its bits are read.
  std::string Name;
  Object *Owner = nullptr;
  const Column *Source = nullptr;
  std::vector<Access> Accesses;
  std::optional<Location> LastWrite;
  /// The bytes of its object, as [begin, end), that DP_SCRATCH names.
  std::vector<std::pair<int64_t, int64_t>> Scratch;
  /// Part of a local array that a release is given a pointer to.
  bool IsReleased = false;

  /// The entries of ClaimSpec::Privates on the whole column and on its cells.
  std::optional<unsigned> Private;
  int64_t RecordCells = 1;
  std::map<int64_t, unsigned> PrivateCells;

  bool IsArray = false;
  /// An array has one, at zero.
  std::map<int64_t, llvm::AllocaInst *> Slots;

  bool isPrivate() const { return Private || !PrivateCells.empty(); }
};

/// What a callee is sure to read behind a pointer.
struct Reading {
  int64_t Unit = 0; ///< The bytes of one element; zero behind a `void *`.
  llvm::WeakTrackingVH Count; ///< Of elements, or of bytes if it has no unit.
  bool IsText = false;        ///< It ends at the first zero.
};

/// An argument of a release: a number, or all that is behind a pointer.
struct Disclosure {
  ReleaseSite::Operand Position;
  llvm::WeakTrackingVH Number;
  Target Memory;
  llvm::WeakTrackingVH IsAimedAt; ///< Whether the pointer is to `Memory`.
  Reading Sure;
  /// The pointer's steps from `Memory`, by stride.
  std::map<int64_t, llvm::WeakTrackingVH> Steps;
};

class Storage {
public:
  Storage(Model &Result, PointsTo &Aims, Folder &Out, Refusal &Faults)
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

  /// `Marked` is the callee if it is the user's own.
  void release(const std::string &Callee, std::vector<Disclosure> Arguments,
               const llvm::Function *Marked = nullptr);
  /// The outputs are released here.
  void markExit() { Exit = Out.create({Op::Opaque, Sort::Int}); }

  /// Gives the body its arguments and replaces every placeholder.
  void finish();

private:
  struct PendingRelease {
    llvm::Instruction *Placeholder;
    std::vector<Disclosure> Arguments;
    const llvm::Function *Marked;
  };
  using Objects = llvm::SmallPtrSet<const Object *, 8>;

  // Storage.cpp
  void checkText(const Track &T);
  void chooseForm(Track &T);
  llvm::Value *unset(const Track &T);
  llvm::Value *inputOf(const Track &T, int64_t Cell);
  void allocate(Track &T);
  llvm::Value *constantContents(const Track &T, int64_t Cell);
  llvm::Value *accessCell(const Track &T, const Track::Access &A);
  void expand(Track &T, const Track::Access &A);
  llvm::Value *load(llvm::AllocaInst *Slot);
  void store(llvm::Value *V, llvm::AllocaInst *Slot);
  std::vector<Track *> tracksOf(const Object &O);
  void keepReleased(const Target &T, Objects &Seen);
  void promote();

  // Boundary.cpp
  Place placeOf(const Object &O, const Column &C,
                std::optional<int64_t> Cell) const;
  Place placeOf(const Track &T, int64_t Cell) const;
  void addInputs(Object &O);
  /// Whether a track of the object, or of memory behind it, passes the test.
  bool anyTrack(const Object &O, llvm::function_ref<bool(const Track &)> Test);
  Column usedPart(const Track &T) const;
  bool isScratch(const Track &T, int64_t Cell);
  std::vector<const Track *> writersOf(const Track &T);
  void noteWrites(llvm::ArrayRef<const Track *> Writers, int FirstOutput);
  void checkNoSecretBeside(const Track &Written);
  void addOutputs();

  // Disclosures.cpp
  void checkBody(unsigned Id);
  void refuseSecret(const Object &O, unsigned Column);
  void checkDisclosed(const Target &T);
  void disclose(const Target &T, Objects &Seen,
                llvm::SmallVectorImpl<llvm::Value *> &Into);
  unsigned addOperand(Operation &Call, llvm::Value *V, ReleaseSite::Operand As);
  llvm::Value *excerpt(const Disclosure &D, const Cell &C, llvm::Value *IsRead);
  void addExcerpts(Operation &Call, const Disclosure &D);
  void expandRelease(unsigned Id);

  Model &Result;
  PointsTo &Aims;
  Folder &Out;
  Refusal &Faults;
  std::deque<Track> Tracks;
  std::map<std::tuple<unsigned, unsigned, int64_t>, Track *> Columns;
  std::map<const Object *, Track *> NullFlags;
  Objects Subscripted, Followed;
  std::vector<PendingRelease> Releases;
  llvm::Instruction *Exit = nullptr;
  std::map<std::pair<const Track *, int64_t>, unsigned> InputIds;
  /// Of the private cells of a public array.
  std::map<std::pair<const Track *, int64_t>, unsigned> CellInputIds;
  llvm::DenseMap<const llvm::Value *, std::string> SlotNames;
  std::vector<std::pair<llvm::WeakTrackingVH, llvm::StringRef>> Names;
};

/// The model's constant for one of C. It may be infinite or not a number.
double modelConstant(const llvm::APFloat &Value);

} // namespace checkdp

#endif
