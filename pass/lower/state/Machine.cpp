#include "pass/lower/state/Machine.h"
#include "pass/normalize/Signature.h"
#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Demangle/Demangle.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Intrinsics.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

Location locationIn(const Frame &F) {
  const DILocation *At = F.At ? F.At->getDebugLoc().get() : nullptr;
  return At ? Location{At->getFilename().str(), At->getLine(), At->getColumn()}
            : Location();
}

/// Annotated IR of version 1 does not say which headers are the system's.
bool isInSystemDirectory(const DIFile &File) {
  SmallString<128> Path(File.getFilename());
  sys::path::remove_dots(Path, /*remove_dot_dot=*/true);
  return Path.starts_with("/usr/include/") ||
         Path.str().contains("/include/c++/") ||
         Path.str().contains("/lib/clang/");
}

/// Sends the branches to a block that no run reaches the other way.
void avoid(BasicBlock &Dropped, SmallVectorImpl<BasicBlock *> &Work) {
  for (BasicBlock *From : SmallVector<BasicBlock *>(predecessors(&Dropped))) {
    auto *Branch = cast<BranchInst>(From->getTerminator());
    if (Branch->isConditional()) {
      BranchInst::Create(
          Branch->getSuccessor(Branch->getSuccessor(0) == &Dropped), From)
          ->copyMetadata(*Branch);
    } else {
      new UnreachableInst(From->getContext(), From);
      Work.push_back(From);
    }
    Branch->eraseFromParent();
  }
}

void removeUnreachable(Function &F) {
  df_iterator_default_set<BasicBlock *> Reached;
  for ([[maybe_unused]] BasicBlock *B : depth_first_ext(&F, Reached))
    assert(B->getTerminator() && "a path was lost");
  SmallVector<BasicBlock *> Dead;
  for (BasicBlock &B : F)
    if (!Reached.contains(&B))
      Dead.emplace_back(&B)->dropAllReferences();
  for (BasicBlock *B : Dead)
    B->eraseFromParent();
}

} // namespace

std::string sourceName(const Function &F) {
  if (F.hasFnAttribute(NameAttribute))
    return F.getFnAttribute(NameAttribute).getValueAsString().str();
  // As the C function, so "memset" for llvm.memset.p0.i64.
  if (F.getIntrinsicID())
    return Intrinsic::getBaseName(F.getIntrinsicID()).split('.').second.str();
  std::string Name = demangle(F.getName());
  size_t Parameters = Name.rfind('(');
  return Parameters ? Name.substr(0, Parameters) : Name;
}

bool isSystemFunction(const Function &F) {
  if (F.hasFnAttribute(NameAttribute) || F.isIntrinsic())
    return F.hasFnAttribute(SystemAttribute) || F.isIntrinsic();
  const DISubprogram *Info = F.getSubprogram();
  return Info && Info->getFile() && isInSystemDirectory(*Info->getFile());
}

Machine::Machine(const Module &Annotated, const ModuleSpec &Spec, Model &Result,
                 Plan &Choices, Library &Functions, int64_t &Fuel)
    : Annotated(Annotated), Spec(Spec), Sizes(Annotated.getDataLayout()),
      PointerBits(Sizes.getPointerSizeInBits()), Result(Result),
      Choices(Choices), Functions(Functions),
      Out(BasicBlock::Create(Annotated.getContext(), "", Result.Body)),
      Fuel(Fuel), Entry(Out.block()) {
  Objects.resize(WildObject + 1);
  Blocks[Entry] = {};
  setLocation(Result.Spec.Where);
  resume({newBlock(Entry)});
  jump(Entry, Now.Block);
}

ObjectId Machine::addObject(Object::KindType Kind, SiteId Site, int64_t Size) {
  Object &New = Objects.emplace_back(Object{Kind, Site, nullptr, Size});
  if (auto Found = Choices.Objects.find(Site); Found != Choices.Objects.end())
    New.Planned = &Found->second;
  if (New.Planned && New.Planned->Grows)
    New.Size = 0;
  if (New.isInput() || Kind == Object::Constant)
    New.Initial = std::make_unique<InitialState>();
  return Objects.size() - 1;
}

ObjectId Machine::allocate(Object::KindType Kind, const void *Origin,
                           Value *Bytes, int64_t Alignment) {
  std::optional<Rational> Fixed = Bytes ? numberIn(Bytes) : std::nullopt;
  ObjectId Id = addObject(Kind, Choices.site(Stack.back().Site, Origin),
                          Fixed > 0 && Fixed < MaxOffset
                              ? Fixed->get_num().get_si() * ByteBits
                              : 0);
  Object &New = object(Id);
  New.Length = New.Planned && New.Planned->Grows ? nullptr : Bytes;
  New.Alignment = Alignment;
  Now.edit(Id);
  return Id;
}

ObjectPlan &Machine::planOf(ObjectId Id) {
  Object &O = object(Id);
  if (!O.Planned) {
    // Another object of the same site may have added to the plan meanwhile.
    auto [Found, IsNew] = Choices.Objects.try_emplace(O.Site);
    IsStale |= !IsNew;
    O.Planned = &Found->second;
  }
  return *O.Planned;
}

bool Machine::isAlive(ObjectId Id) {
  const Contents *Held = Now.find(Id);
  return Held ? !Held->IsFreed : Id != WildObject && !object(Id).isAllocated();
}

void Machine::noteAccess(const Region &Part) {
  // An input gets its number when it is first used, but is no operand's own.
  for (Operand &Each : Now.Operands)
    if (Each.IsOpen && (Part.Object < Each.Used->FirstOwnObject ||
                        !object(Part.Object).isAllocated()))
      Each.Used->Accesses.push_back(Part);
}

bool Machine::isInLibrary() const {
  for (const Frame &F : reverse(Stack))
    if (F.Callee && !F.Callee->isDeclaration())
      return isSystemFunction(*F.Callee);
  return false;
}

Value *Machine::idOf(const Target &T) {
  return ConstantInt::get(
      typeOf(Sort::Int, Annotated.getContext()),
      TargetIds.try_emplace(T.key(), TargetIds.size()).first->second);
}

void Machine::resume(Path Other) {
  assert(Other.Block && !Other.Block->getTerminator());
  Now = std::move(Other);
  Out.moveTo(Now.Block);
}

BasicBlock *Machine::newBlock(BasicBlock *Dominator) {
  auto *New = BasicBlock::Create(Annotated.getContext(), "", Result.Body);
  BlockInfo Info{Dominator, Blocks.at(Dominator).Depth + 1};
  Blocks[New] = Info;
  return New;
}

BasicBlock *Machine::commonDominator(BasicBlock *A, BasicBlock *B) {
  while (A != B) {
    if (Blocks.at(A).Depth < Blocks.at(B).Depth)
      std::swap(A, B);
    A = Blocks.at(A).Dominator;
  }
  return A;
}

bool Machine::isAvailable(Value *V, BasicBlock *In) const {
  auto *I = dyn_cast<Instruction>(V);
  return !I || Blocks.at(I->getParent()).Depth <= Blocks.at(In).Depth;
}

void Machine::jump(BasicBlock *From, BasicBlock *To) {
  checkdp::setLocation(BranchInst::Create(To, From), Here);
}

Path Machine::fork(Value *Condition) {
  assert(!isa<Constant>(Condition));
  spend(int64_t(Now.Memory.size()) / 8);
  Path Else = Now;
  BasicBlock *From = Now.Block;
  Now.Block = newBlock(From);
  Else.Block = newBlock(From);
  checkdp::setLocation(
      BranchInst::Create(Now.Block, Else.Block, Condition, From), Here);
  Logic.learn(Now.Known, {Fact::Holds, Condition});
  Logic.learn(Else.Known, {Fact::Holds, Condition, nullptr, false});
  Out.moveTo(Now.Block);
  return Else;
}

std::optional<bool> Machine::decide(Value *Condition) const {
  return Logic.decide(Now.Known, {Fact::Holds, Condition});
}

void Machine::noteStop() {
  for (const Operand &Each : Now.Operands) {
    // A loop sets MayStop too, so that does not say whether it is listed.
    if (!Each.IsOpen ||
        is_contained(make_first_range(StoppedOperands), Each.Used))
      continue;
    Each.Used->MayStop = true;
    StoppedOperands.emplace_back(
        Each.Used,
        obstacleHere("one operand here ends the function, and the compiler "
                     "may evaluate the others before or after it; give each "
                     "a statement of its own"));
  }
}

void Machine::stop(Op How) {
  if (How == Op::Abort)
    noteStop();
  Out.create({How});
  checkdp::setLocation(ReturnInst::Create(Annotated.getContext(), Now.Block),
                       Here);
  Now = {};
  throw PathEnded();
}

void Machine::drop() {
  new UnreachableInst(Annotated.getContext(), Now.Block);
  Now = {};
  throw PathEnded();
}

void Machine::leaveIf(Value *Condition, function_ref<void()> Leave) {
  if (std::optional<bool> Holds = decide(Condition))
    return *Holds ? Leave() : void();
  Path Rest = fork(Condition);
  [[maybe_unused]] bool GoesOn = survives(Leave);
  assert(!GoesOn);
  resume(std::move(Rest));
}

bool survives(function_ref<void()> Run) {
  try {
    Run();
    return true;
  } catch (const PathEnded &) {
    return false;
  }
}

void Machine::atEntry(function_ref<void()> Write) {
  Folder Saved = Out;
  Out.moveTo(Entry->getTerminator());
  try {
    Write();
  } catch (const Refusal &) {
    Out = Saved;
    throw;
  }
  Out = Saved;
}

void Machine::finishBlocks() {
  Function &F = *Result.Body;
  removeUnreachable(F);
  SmallVector<BasicBlock *> Work;
  for (BasicBlock &B : F)
    if (isa<UnreachableInst>(B.getTerminator()))
      Work.push_back(&B);
  while (!Work.empty())
    avoid(*Work.pop_back_val(), Work);
  if (isa<UnreachableInst>(Entry->getTerminator()))
    refuse("every run asks a container for more than it can hold");
  removeUnreachable(F);
}

void Machine::moveTo(const Instruction &I) {
  const DILocation *At = I.getDebugLoc().get();
  if (!At || !At->getLine())
    return;
  Stack.back().At = &I;
  if (!Stack.back().IsUserCode)
    return;
  if (Here.File != At->getFilename())
    Here.File = At->getFilename();
  Here.Line = At->getLine();
  Here.Column = At->getColumn();
  Out.setLocation(Here);
}

void Machine::setLocation(const Location &Where) {
  Out.setLocation(Here = Where);
}

void Machine::spend(int64_t Instructions) {
  Fuel -= Instructions;
  if (isOutOfFuel())
    refuse("the function has more than " + Twine(MaxInstructions) +
               " instructions to evaluate once its calls are inlined; check a "
               "smaller part of it",
           Refusal::Exhausted);
}

Obstacle Machine::obstacleHere(const std::string &Reason) const {
  Obstacle Found{Reason, Here};
  std::vector<std::string> Chain;
  Location Innermost;
  for (const Frame &F : reverse(Stack)) {
    Location At = locationIn(F);
    if (At.Line && At.File == Result.Spec.Where.File && F.IsUserCode) {
      Found.Where = At;
      break;
    }
    if (!Innermost.Line)
      Innermost = At;
    if (F.Callee && F.At && F.Call)
      Chain.insert(Chain.begin(), "'" + sourceName(*F.Callee) + "'");
  }
  if (Chain.size() > 2 * MaxChainEnd)
    *Chain.erase(Chain.begin() + MaxChainEnd, Chain.end() - MaxChainEnd - 1) =
        "...";
  if (!Chain.empty())
    Found.Chain = join(Chain, ", then ") + " at " +
                  sys::path::filename(Innermost.File).str() + ":" +
                  std::to_string(Innermost.Line);
  return Found;
}

void Machine::assume(const std::string &Assumption) {
  checkdp::assume(Result, Assumption);
}

} // namespace checkdp::lower
