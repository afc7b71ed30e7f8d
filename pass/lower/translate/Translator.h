// Translates an inlined function to model IR, one instruction at a time.
// Whatever is not on its list is refused by name.

#ifndef CHECKDP_PASS_LOWER_TRANSLATE_TRANSLATOR_H
#define CHECKDP_PASS_LOWER_TRANSLATE_TRANSLATOR_H

#include "pass/lower/memory/Storage.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/PostDominators.h"
#include "llvm/IR/Dominators.h"

namespace llvm {
class MemIntrinsic;
class WithOverflowInst;
} // namespace llvm

namespace checkdp {

/// How many steps of each stride a pointer has taken from its target.
using StepCounts = std::map<int64_t, llvm::Value *>;

/// A C value that has no parts.
struct Datum {
  Leaf Type;
  /// For an integer, its bits read as `IsSigned` says. Either reading is
  /// exact; the better one needs fewer conversions. For a pointer, its target.
  llvm::Value *Number = nullptr;
  bool IsSigned = true;
  std::set<TargetId> Targets;
  StepCounts Steps;
  /// What `Steps` comes to for one target, where that is simpler.
  std::map<TargetId, StepCounts> StepsByTarget;
  int64_t Offset = 0; ///< In its bundle.
  /// Of a bit-field: where it starts in the byte at `Offset`, and its size.
  unsigned FirstBit = 0, Width = 0;

  const StepCounts &stepsAt(TargetId Id) const {
    return StepsByTarget.contains(Id) ? StepsByTarget.at(Id) : Steps;
  }
  /// Fills in `StepsByTarget` for a pointer that is one of `Choices`.
  void keepCommonSteps(llvm::ArrayRef<Datum> Choices);
};

/// The contents of a register, which may be several fields of a struct.
using Bundle = llvm::SmallVector<Datum, 1>;

inline bool hasBitField(const Bundle &Contents) {
  return llvm::any_of(Contents, [](const Datum &D) { return D.Width; });
}

/// One letter for the result and then each argument: `v`oid, `b`ool, `i`nteger,
/// `r`eal or `p`ointer.
bool hasSignature(const llvm::CallInst &Call, llvm::StringRef Letters);

class Translator {
public:
  Translator(const InlinedFunction &Inlined, const ModuleSpec &Spec,
             PointsTo &Aims, Model &Result, Refusal &Faults);

  void run();

private:
  using Value = llvm::Value;
  using BasicBlock = llvm::BasicBlock;
  using Instruction = llvm::Instruction;
  using CallInst = llvm::CallInst;

  /// A phi, as tracks for its number and for its steps.
  struct Merge {
    const llvm::PHINode *Phi;
    bool IsSigned;
    std::map<int64_t, Track *> Parts;
  };

  // Translator.cpp: values and control flow.
  void moveTo(const Instruction &I);
  void visitBlock(const BasicBlock &B);
  void visit(const Instruction &I);
  Bundle evaluate(const Instruction &I);
  Datum visitPhi(const llvm::PHINode &Phi);
  void feed(const Merge &M);
  void visitTerminator(const Instruction &I);
  BasicBlock *newBlock();
  BasicBlock *edgeTo(const BasicBlock *From, const BasicBlock *To);
  Instruction *jump(BasicBlock *To);
  Instruction *branch(Value *If, BasicBlock *Then, BasicBlock *Else);
  void stop(Op How);
  void trapIf(Value *Condition);
  Bundle bundleOf(const Value *V);
  Datum datumOf(const Value *V);
  Value *numberOf(const Value *V) { return datumOf(V).Number; }
  Datum make(const Value &Source, Value *Number, bool IsSigned = true);
  Datum indeterminate(const Value &Source, Op How);
  Datum choose(Value *If, const Datum &Then, const Datum &Else);
  Datum refuse(const Value &Source, const llvm::Twine &Reason);

  // Numbers.cpp
  Value *view(const Datum &D, bool IsSigned);
  Value *view(const Value *V, bool IsSigned);
  std::optional<bool> declaredSign(const Value &V) const;
  bool preferredSign(const llvm::User &Source,
                     llvm::ArrayRef<const Value *> Operands);
  Datum wrapped(const Instruction &I, Value *Exact, bool IsSigned);
  Datum visitBinary(const Instruction &I);
  Datum visitLogic(const Instruction &I);
  Datum visitRing(const Instruction &I, Op Code);
  Datum visitDivision(const Instruction &I, Op Code, bool IsSigned);
  Bundle visitChecked(const llvm::WithOverflowInst &I);
  Datum visitShift(const Instruction &I);
  Datum visitCast(const llvm::CastInst &I);
  Value *compareIntegers(const llvm::CmpInst &I);
  Value *compareReals(const llvm::CmpInst &I);
  Value *compare(llvm::CmpInst::Predicate How, Value *A, Value *B);

  // Pointers.cpp
  Datum pointerTo(std::set<TargetId> Targets, Value *Which = nullptr);
  Value *isAimedAt(const Datum &Pointer, TargetId Id);
  Value *byTarget(const Datum &Pointer,
                  llvm::function_ref<Value *(TargetId)> ValueFor);
  Value *subscript(const Value *Index, bool IsFirst);
  Datum advance(const llvm::GEPOperator &Step);
  Datum advance(Datum Pointer, Value *Steps, int64_t Stride);
  std::pair<Value *, Value *> positions(const Datum &A, const Datum &B,
                                        int64_t &Unit);
  void requireOneObject(const Datum &A, const Datum &B);
  Value *isNull(Object &Pointee);
  Value *inputsMeet(const Datum &A, TargetId P, const Datum &B, TargetId Q);
  Value *samePointer(const Datum &A, const Datum &B);
  Value *comparePointers(const llvm::CmpInst &I);
  Datum subtractPointers(const Instruction &I);

  // Accesses.cpp
  std::vector<TargetId> reachable(const Datum &Pointer);
  std::vector<Cell> cellsAt(const Target &T, int64_t Bytes);
  void checkStaysInArray(const Target &T, const Column &C, unsigned Dimension);
  Value *indexOf(const Datum &Pointer, TargetId Id, const Cell &C);
  Value *staysInRecord(const Datum &Pointer, TargetId Id, const Cell &C);
  Datum readCell(const Datum &Pointer, TargetId Id, const Cell &C);
  void writeCell(const Datum &Pointer, TargetId Id, const Cell &C,
                 const Datum &D);
  Bundle load(const Datum &Pointer, int64_t Bytes);
  void store(const Datum &Pointer, int64_t Bytes, const Bundle &Contents);
  void visitStore(const llvm::StoreInst &Store);
  void reset(Object &O, bool ToZero);
  void refusePunning();

  // BitFields.cpp
  Value *bitsIn(const Bundle &Contents, int64_t First, IntRange Range);
  Datum bitsFor(const Column &To, int64_t Offset, const Bundle &Contents);
  std::optional<Datum> extractBitField(const Instruction &I);

  // Blocks.cpp: the functions of <string.h>.
  void visitBlockOperation(const llvm::MemIntrinsic &Call);
  bool fillWhole(const Datum &To, int64_t Bytes, const Datum &Byte);
  void fill(const Datum &To, int64_t Bytes, const Datum &Byte);
  Datum repeatedByte(Leaf Type, const Datum &Byte);
  std::pair<Value *, int64_t> elementsIn(const Value *Length, const Datum &To);
  Value *countWhile(llvm::function_ref<Value *(Value *)> GoesOn,
                    llvm::function_ref<void(Value *)> Body);
  void repeat(Value *Count, llvm::function_ref<void(Value *)> Body);
  Value *characterAt(const Datum &Text, Value *Index);
  Value *scanText(const CallInst &Call);
  void copyText(const CallInst &Call);

  // Calls.cpp
  Bundle visitCall(const CallInst &Call);
  Bundle visitIntrinsic(const CallInst &Call);
  Bundle visitLibraryCall(const CallInst &Call, const llvm::Function &Callee);
  Value *countBits(const CallInst &Call);
  Datum refuseIfReached(const CallInst &Call, const llvm::Twine &Reason);
  Datum splitFraction(const CallInst &Call);
  Datum visitMath(const CallInst &Call, llvm::StringRef Name);
  Datum visitSample(const CallInst &Call, llvm::StringRef Name);
  void checkNotInLoop(const Instruction &Allocation);
  Datum visitAllocation(const CallInst &Call);

  // Markers.cpp
  bool visitMarker(const CallInst &Call, llvm::StringRef Name);
  void markPrivate(const Datum &First, unsigned Index);
  void markScratch(const Datum &Pointer, int64_t Bytes);

  // Releases.cpp
  bool visitRelease(const CallInst &Call, const llvm::Function &Callee);
  bool visitPrint(const CallInst &Call, llvm::StringRef Name);
  void discloseFormatted(const CallInst &Call, unsigned Format,
                         std::vector<Disclosure> &Into);
  void disclose(const Datum &D, unsigned Position,
                const std::optional<Reading> &Contents,
                std::vector<Disclosure> &Into);
  void discloseErrno(unsigned Position, std::vector<Disclosure> &Into);
  Reading readingOf(const CallInst &Call, unsigned Position);
  void overwriteText(const Datum &Buffer);
  std::optional<llvm::StringRef> stringAt(TargetId Id) const;

  const InlinedFunction &Inlined;
  const ModuleSpec &Spec;
  const llvm::DataLayout &Sizes;
  PointsTo &Aims;
  Model &Result;
  Refusal &Faults;
  llvm::DominatorTree Dominators;
  llvm::PostDominatorTree Exits;
  llvm::LoopInfo Loops;
  Folder Out;
  Storage Memory;

  llvm::DenseMap<const Value *, Bundle> Values;
  /// Only the blocks and edges that a run can take.
  llvm::DenseMap<const BasicBlock *, BasicBlock *> Blocks;
  llvm::DenseSet<std::pair<const BasicBlock *, const BasicBlock *>> Edges;
  /// Where a block's phis are fed.
  llvm::DenseMap<const BasicBlock *, Instruction *> Tails;
  std::vector<Merge> Merges;
  /// Whether every run comes to the block at hand.
  bool IsCertain = false;
};

} // namespace checkdp

#endif
