#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/boundary/Release.h"
#include "pass/lower/boundary/Stops.h"
#include "pass/lower/evaluate/CallGraph.h"
#include "pass/lower/evaluate/Obstacles.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Bookkeeping.h"
#include "pass/lower/memory/Roots.h"
#include "pass/lower/memory/Scalars.h"
#include "pass/lower/models/Exceptions.h"
#include "pass/normalize/Signature.h"
#include "pass/spec/Functions.h"
#include "llvm/ADT/DepthFirstIterator.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

constexpr char ForeignMemory[] = "memory behind an unknown pointer";

/// What is reachable with no argument: memory that an earlier call may have
/// kept a pointer to, and the globals that other files can name.
void addSurroundings(Machine &M, Release &Call, bool NamesGlobals) {
  Reach &All = Call.Hidden;
  Call.HasSurroundings = true;
  All.addExposed();
  if (hasSetErrno(M))
    All.addRegion({errnoObject(M)});
  if (NamesGlobals || All.HasCode || All.HasForeign)
    return All.addEscaped();
  for (const GlobalVariable &G : M.Annotated.globals())
    if (G.hasAttribute(SystemAttribute) && !G.isConstant())
      All.addRegion({objectFor(M, G)});
}

void emit(Machine &M, Release &Call, Obstacle Why) {
  assert(!Call.Site.IsObservable);
  Why.Call.reset();
  M.PublicCalls[Call.emit()] = std::move(Why);
}

void forget(Machine &M, const Reach &All) {
  for (const Region &Each : All.Regions) {
    if (Each.IsWritable)
      havoc(M, Each);
    noteReached(M, Each);
  }
}

/// The callee may keep a pointer to whatever it is handed.
void expose(Machine &M, const Reach &Given) {
  for (const Region &Each : Given.Regions)
    noteGiven(M, Each);
}

/// Whether code in sight reads what the C library keeps of earlier calls. The
/// model does not say how private data changes that.
bool usesLibraryState(Machine &M, const Function &Callee) {
  ArrayRef<const GlobalValue *> All = namedBy(M, Callee);
  auto IsUsersRead = [&](const User *U) {
    const auto *I = dyn_cast<Instruction>(U);
    return I && !isSystemFunction(*I->getFunction()) && !onlySetsErrno(*I) &&
           is_contained(All, I->getFunction());
  };
  return any_of(All, [&](const GlobalValue *Named) {
    return readsLibraryState(*Named) && any_of(Named->users(), IsUsersRead);
  });
}

/// A reference, or `this`, that is bound to a member leads only to that member.
void addArgument(Machine &M, const Call &C, unsigned I, Reach &All) {
  const Datum *Pointer = C.Arguments[I].whole();
  if (!C.Site || !Pointer || Pointer->Kind != Datum::Pointer)
    return All.addValue(C.Arguments[I]);
  if (Type *Copied = C.Site->getParamByValType(I))
    return All.addValue(load(M, *Pointer, widthOf(M, Copied), Reading::Bytes));
  auto Bytes = int64_t(C.Site->getParamDereferenceableBytes(I));
  Type *Result = C.Site->getParamStructRetType(I);
  bool IsConst =
      C.Callee && C.Callee->getAttributes().hasParamAttr(I, ConstAttribute);
  // The user's own code may go from a member to what holds it.
  if (C.Callee && !C.Callee->isDeclaration() && !isSystemFunction(*C.Callee))
    Bytes = 0;
  All.addAddress(*Pointer);
  for (const Target &T : possibleTargets(M, *Pointer)) {
    std::optional<int64_t> At = positionOf(T), Place = placeInField(T);
    Value *When = isAimedAt(M, *Pointer, T);
    if (Result && At && T.Object > WildObject)
      All.addRegion(
          {T.Object, *At * ByteBits, *At * ByteBits + widthOf(M, Result)},
          When);
    else
      All.addTarget(T,
                    Bytes && Place && *Place + Bytes <= T.FieldSize &&
                        (!IsConst || At),
                    !IsConst, When);
  }
}

Release foreignAccess(Machine &M, Value *Address, const Bits &Stored) {
  if (isInTextLibrary(M))
    refuse("text from a call that has no model is worked on");
  M.assume("a pointer whose target is not in sight leads into no memory that "
           "the function has from its parameters");
  Release Access(M, ForeignMemory, Release::ForProofs);
  Access.Hidden.addValue(pointerFrom(M, Address));
  Access.Hidden.addValue(Stored);
  expose(M, Access.Hidden);
  addSurroundings(M, Access, /*NamesGlobals=*/true);
  emit(M, Access,
       M.obstacleHere("a pointer whose target is not in sight is followed, as "
                      "one from an array of pointers, a call or a vtable, and "
                      "private data may be behind it or decide where it leads; "
                      "pass the data as one flat array"));
  return Access;
}

/// The values that depend on some of the inputs or operations.
DenseSet<const Value *> dependents(SmallVector<const Value *> Work) {
  DenseSet<const Value *> Reached(Work.begin(), Work.end());
  while (!Work.empty())
    for (const User *U : Work.pop_back_val()->users())
      if (Reached.insert(U).second)
        Work.push_back(U);
  return Reached;
}

/// The calls with an operand that depends on `Inputs` and on no `Noise`.
std::vector<Obstacle> callsGiven(Function &Body,
                                 SmallVector<const Value *> Inputs,
                                 ArrayRef<Op> Noise,
                                 const std::map<unsigned, Obstacle> &Reasons) {
  SmallVector<const Value *> Draws;
  std::map<unsigned, Operation> Calls;
  for (BasicBlock *B : depth_first(&Body))
    for (Instruction &I : *B) {
      Operation O = isa<CallInst>(I) ? decode(&I) : Operation();
      if (is_contained(Noise, O.Code))
        Draws.push_back(&I);
      else if (O.Code == Op::Release && Reasons.contains(O.Id))
        Calls.emplace(O.Id, O);
    }
  DenseSet<const Value *> Private = dependents(std::move(Inputs)),
                          Noisy = dependents(std::move(Draws));
  std::vector<Obstacle> Found;
  for (const auto &[Id, Call] : Calls)
    if (any_of(Call.Operands, [&](Value *V) {
          return Private.contains(V) && !Noisy.contains(V);
        }))
      Found.push_back(Reasons.at(Id));
  return Found;
}

} // namespace

void callPublic(Machine &M, Call &C, Obstacle Why) {
  Release Made(M, C.Callee ? sourceName(*C.Callee) : "a function pointer",
               Release::ForProofs);
  if (C.Callee)
    Made.Site.Symbol = C.Callee->getName();
  for (unsigned I = 0; I < C.Arguments.size(); ++I)
    addArgument(M, C, I, Made.Hidden);
  if (C.Address)
    Made.Hidden.addValue(pointerFrom(M, C.Address));
  Made.Hidden.addValue(currentException(M));
  if (C.Callee) {
    if (remembered(M, usesLibraryState, *C.Callee))
      refuseLibraryState();
    M.PublicCallees.insert(C.Callee);
    Made.Hidden.addNamedBy(*C.Callee);
  }
  expose(M, Made.Hidden);
  addSurroundings(M, Made, !C.Callee || !isSystemFunction(*C.Callee));
  emit(M, Made, std::move(Why));
  forget(M, Made.Hidden);
  mayLeave(M, C);
  C.givesOpaque();
}

void mayLeave(Machine &M, const Call &C) {
  if (C.Callee && mayNotReturn(M, *C.Callee)) {
    // A counterexample can rest on its return only if the outside decides that.
    Operation Stops{Op::Opaque, Sort::Bool};
    if (const Function *Body = keptBodyOf(*C.Callee);
        Body && remembered(M, mayBeSpared, *Body))
      Stops.Operands.push_back(M.Out.boolean(false));
    M.leaveIf(M.Out.create(Stops), [&] { M.stop(Op::Abort); });
  }
  mayThrow(M, C);
}

Bits loadForeign(Machine &M, Value *Address, int64_t Size) {
  foreignAccess(M, Address, {});
  return opaque(M, Size);
}

void storeForeign(Machine &M, Value *Address, const Bits &Value) {
  // It may have been derived from a pointer to const, as by strchr.
  for (const Region &Each :
       std::set(foreignAccess(M, Address, Value).Hidden.Regions))
    havoc(M, Each);
}

void showValue(Machine &M, StringRef Callee, const Bits &Value,
               const std::string &Why) {
  Release Shown(M, Callee, Release::ForProofs);
  Shown.Hidden.addValue(Value);
  if (!Shown.Hidden.Operands.empty() || !M.Now.Exposed.empty())
    emit(M, Shown, M.obstacleHere(Why));
}

void showArguments(Machine &M, const Call &C) {
  Release Shown(M, sourceName(*C.Callee), Release::ForProofs);
  for (const Bits &Each : C.Arguments)
    Shown.Hidden.addValue(Each);
  if (!Shown.Hidden.Operands.empty())
    Shown.emit();
}

void showExposed(Machine &M) {
  Release Shown(M, "code that has kept a pointer", Release::ForProofs);
  for (Region Each : std::set(M.Now.Exposed))
    Shown.Hidden.addRegion(Each);
  Shown.HasSurroundings = true;
  if (!Shown.Hidden.Operands.empty())
    emit(M, Shown,
         M.obstacleHere(
             "memory that was given to a function with no model holds private "
             "data when the claimed function ends, and that function may have "
             "kept a pointer to it; clear or free the memory"));
}

void showCourse(Machine &M, StringRef Callee, Value *Happens) {
  Release Shown(M, Callee, Release::ForProofs);
  Shown.Hidden.addValue(Datum::truth(Happens));
  Shown.emit();
}

void havoc(Machine &M, const Region &Part) {
  Object &O = M.object(Part.Object);
  if (const auto *G = dyn_cast_or_null<GlobalVariable>(O.Origin);
      G && G->isConstant())
    return;
  noteWrite(M, Part, Writer::Public);
  for (unsigned Index : columnsIn(M, Part.Object, Part.Begin, Part.End)) {
    const Column &Own = O.columns()[Index];
    M.Now.edit(Part.Object).Columns[Index] = {
        Own.IsReal ? Datum::Real : Datum::Integer, Own.Cells.Size,
        M.Out.create(
            {Op::Opaque, Own.IsReal ? Sort::RealArray : Sort::IntArray}),
        Own.IsSigned};
  }
  // Of an input, only the bits that the function uses need to change.
  std::vector<std::pair<int64_t, int64_t>> Ranges{
      {0, O.Size ? O.Size : Endless}};
  if (O.isInput()) {
    const auto &Read = M.planOf(Part.Object).Read;
    Ranges.assign(Read.begin(), Read.end());
    if (const Contents *Held = M.Now.find(Part.Object))
      for (const auto &[At, P] : Held->Scalars)
        Ranges.emplace_back(At, At + P.Size);
  }
  for (auto [Begin, End] : Ranges) {
    Begin = std::max(Begin, Part.Begin);
    End = std::min(End, Part.End);
    if (Begin < End)
      writeScalars(M.Now.edit(Part.Object), Begin, opaque(M, End - Begin));
  }
}

std::vector<Obstacle>
findExactArguments(const Model &Result,
                   const std::map<unsigned, Obstacle> &Reasons) {
  SmallVector<const Value *> Inputs;
  for (auto [Argument, In] : zip(Result.Body->args(), Result.Inputs))
    if (In.Private)
      Inputs.push_back(&Argument);
  return callsGiven(*Result.Body, std::move(Inputs), {Op::Draw}, Reasons);
}

std::vector<Obstacle> findExactArguments(const Machine &M) {
  SmallVector<const Value *> Inputs;
  for (const PendingInput &In : M.Inputs)
    if (In.Entry.Private)
      Inputs.push_back(In.Placeholder);
  // What stands in for a refused value is unset, and may have been noise.
  return callsGiven(*M.Result.Body, std::move(Inputs), {Op::Draw, Op::Unset},
                    M.PublicCalls);
}

void hideUncountedReleases(Machine &M) {
  StringSet<> Uncounted;
  for (const Function *Callee : M.PublicCallees)
    for (const GlobalValue *Named : namedBy(M, *Callee))
      if (const auto *F = dyn_cast<Function>(Named); F && isRelease(*F))
        Uncounted.insert(
            F->hasFnAttribute(ReleaseAttribute)
                ? F->getFnAttribute(ReleaseAttribute).getValueAsString()
                : F->getName());
  for (ReleaseSite &Site : M.Result.Releases)
    Site.IsObservable &= !Uncounted.contains(Site.Callee);
}

void listPublicCalls(Model &Result) {
  SetVector<std::string, std::vector<std::string>, std::set<std::string>> Names;
  for (const ReleaseSite &Site : Result.Releases)
    if (!Site.IsObservable)
      Names.insert("'" + Site.Callee + "'");
  if (!Names.empty())
    assume(
        Result,
        "these are treated as public computation, which uses only what it is "
        "given, what was given to such code earlier, and the globals that it "
        "can name, which does not call the claimed function, and which writes "
        "through no pointer to const: " +
            join(Names, ", "));
}

} // namespace checkdp::lower
