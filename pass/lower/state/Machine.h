// All that one pass of the evaluator works on: the model that it writes, the
// objects, the stack of calls and the path at hand.

#ifndef CHECKDP_PASS_LOWER_STATE_MACHINE_H
#define CHECKDP_PASS_LOWER_STATE_MACHINE_H

#include "pass/ir/Folder.h"
#include "pass/lower/state/Path.h"
#include "llvm/ADT/SmallPtrSet.h"
#include "llvm/IR/InstrTypes.h"
#include "llvm/IR/Module.h"
#include <deque>

namespace checkdp::lower {

class FunctionInfo;
class Machine;
struct CallModel;

/// One activation of a function, or of the model that stands for it.
struct Frame {
  const llvm::Function *Callee = nullptr; ///< Null for an unknown one.
  const llvm::CallBase *Call = nullptr;   ///< Null for the entry function.
  SiteId Site = 0;
  bool IsUserCode = false;
  /// The instruction at hand, or the last one with a place in the source.
  const llvm::Instruction *At = nullptr;
  ObjectId FirstObject = 0; ///< Older objects are its callers'.
  /// Its call is under a condition that the last activation of the same
  /// function did not know.
  bool IsOpenRecursion = false;
  size_t NumFacts = 0; ///< When it was called.
  /// It is declared to have no effects, so a compiler may merge or drop it.
  bool IsPure = false;
};

/// An input, or a column of them, until the function has its arguments.
struct PendingInput {
  llvm::Instruction *Placeholder = nullptr;
  ObjectId Object = NoObject;
  Lattice Cells;
  Input Entry; ///< All but its place, which depends on later accesses.
};

/// Thrown once the path at hand has ended, so that nothing more is done on it.
struct PathEnded {};

/// Whether `Run` leaves the path at hand going.
bool survives(llvm::function_ref<void()> Run);

using FunctionTest = bool (*)(Machine &, const llvm::Function &);

/// What has been worked out about functions, which no pass changes.
struct Library {
  llvm::DenseMap<const llvm::Function *, std::shared_ptr<FunctionInfo>> Bodies;
  llvm::DenseMap<const llvm::Function *, std::vector<const CallModel *>> Models;
  /// The globals and functions that a constant or a body leads to.
  std::map<const llvm::GlobalValue *, std::vector<const llvm::GlobalValue *>>
      Named;
  std::optional<std::vector<const llvm::GlobalVariable *>> Escaped;
  std::map<FunctionTest, std::map<const llvm::Function *, bool>> Answers;
};

class Machine {
public:
  Machine(const llvm::Module &Annotated, const ModuleSpec &Spec, Model &Result,
          Plan &Choices, Library &Functions, int64_t &Fuel);

  const llvm::Module &Annotated;
  const ModuleSpec &Spec;
  const llvm::DataLayout &Sizes;
  const int64_t PointerBits;
  Model &Result;
  Plan &Choices;
  Library &Functions;

  /// Writes at the end of the block of `Now`.
  Folder Out;
  Path Now;
  Reasoner Logic;
  std::vector<Frame> Stack;
  /// The paths on which the model at hand has thrown an exception.
  Paths Thrown;

  std::vector<PendingInput> Inputs;
  std::vector<Obstacle> Obstacles;
  /// What to report for a release if it turns out to be given exact data.
  std::map<unsigned, Obstacle> PublicCalls;
  /// The DP_RELEASE functions whose bodies were not evaluated.
  llvm::MapVector<const llvm::Function *, Obstacle> ClosedReleases;
  /// The functions that were called as public computation.
  llvm::SmallPtrSet<const llvm::Function *, 8> PublicCallees;
  /// The preconditions, and how many markers must pass before they hold.
  std::vector<llvm::Value *> Preconditions;
  size_t MarkersLeft = 0;
  /// The operands that have ended a path, with what to report if all paths end.
  std::vector<std::pair<std::shared_ptr<Footprint>, Obstacle>> StoppedOperands;
  Location LastReturn; ///< The latest `return` of the claimed function.
  /// The plan has changed, so the pass only goes on to learn more of it.
  bool IsStale = false;
  /// Unrolling might have kept some value known.
  bool HasCountedLoop = false;
  /// How many loops are being widened, and what inner ones changed last time.
  unsigned LoopDepth = 0;
  std::map<SiteId, std::map<std::pair<SiteId, int64_t>, Datum>> LoopHints;

  // Objects.

  Object &object(ObjectId Id) { return Objects[Id]; }
  ObjectId numObjects() const { return Objects.size(); }
  ObjectId addObject(Object::KindType Kind, SiteId Site, int64_t Size);
  /// Makes an object that is alive on this path. `Bytes` may be null.
  ObjectId allocate(Object::KindType Kind, const void *Origin,
                    llvm::Value *Bytes, int64_t Alignment);
  /// The object that `Key` stands for in this pass, or NoObject to be set.
  ObjectId &named(const void *Key) { return Named[Key]; }
  ObjectPlan &planOf(ObjectId Id);
  bool isAlive(ObjectId Id);
  /// Adds to the footprints of the operands that are being evaluated.
  void noteAccess(const Region &Part);
  /// Whether the innermost code that has a body is a system header's.
  bool isInLibrary() const;
  /// The number by which a pointer says that it has this target.
  llvm::Value *idOf(const Target &T);

  // The blocks of the model.

  void resume(Path Other);
  Path suspend() { return std::exchange(Now, {}); }
  /// A block that control reaches only through `Dominator`.
  llvm::BasicBlock *newBlock(llvm::BasicBlock *Dominator);
  llvm::BasicBlock *commonDominator(llvm::BasicBlock *A, llvm::BasicBlock *B);
  /// For a value and a block that both dominate some other block.
  bool isAvailable(llvm::Value *V, llvm::BasicBlock *In) const;
  void jump(llvm::BasicBlock *From, llvm::BasicBlock *To);
  /// Splits `Now`, which must not settle the condition. It goes on where that
  /// holds, and the result where it does not.
  Path fork(llvm::Value *Condition);
  std::optional<bool> decide(llvm::Value *Condition) const;
  /// For an abort or a throw, after which other operands are not evaluated.
  void noteStop();
  /// Ends the path with an Abort or a Trap.
  [[noreturn]] void stop(Op How);
  /// Ends a path that no run takes, by an assumption that the proof lists.
  [[noreturn]] void drop();
  /// Runs `Leave`, which must end the path, where the condition holds.
  void leaveIf(llvm::Value *Condition, llvm::function_ref<void()> Leave);
  /// Runs `Write` at the start of the function, where every path sees it.
  void atEntry(llvm::function_ref<void()> Write);
  /// Removes the blocks of trial iterations and of dropped paths.
  void finishBlocks();

  // Places in the source.

  void moveTo(const llvm::Instruction &I);
  void setLocation(const Location &Where);
  const Location &here() const { return Here; }
  void spend(int64_t Instructions);
  bool isOutOfFuel() const { return Fuel < 0; }
  Obstacle obstacleHere(const std::string &Reason) const;
  void assume(const std::string &Assumption);

private:
  struct BlockInfo {
    llvm::BasicBlock *Dominator = nullptr;
    unsigned Depth = 0;
  };

  int64_t &Fuel;
  llvm::BasicBlock *Entry;
  Location Here;
  std::deque<Object> Objects;
  llvm::DenseMap<const void *, ObjectId> Named;
  std::map<std::pair<ObjectId, int64_t>, unsigned> TargetIds;
  llvm::DenseMap<llvm::BasicBlock *, BlockInfo> Blocks;
};

/// A function's name as the source writes it.
std::string sourceName(const llvm::Function &F);

/// Whether a system header declares it, or Clang made it up.
bool isSystemFunction(const llvm::Function &F);

} // namespace checkdp::lower

#endif
