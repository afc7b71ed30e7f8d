// The markers through which annotated IR states the specification, draws noise,
// and brackets operands whose order is open.

#include "pass/lower/boundary/Relations.h"
#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/evaluate/FunctionInfo.h"
#include "pass/lower/models/Registry.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/InstIterator.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

std::optional<int> indexBelow(const Call &C, size_t Limit) {
  std::optional<int64_t> Index = smallConstant(C.integer(0, true));
  return Index >= 0 && Index < Limit ? std::optional<int>(*Index)
                                     : std::nullopt;
}

/// The preconditions hold once all the annotations have been evaluated.
bool specify(Machine &M, const Location &Where, const Operation &O) {
  M.setLocation(Where);
  M.Out.create(O);
  if (M.MarkersLeft == 0)
    return true;
  if (--M.MarkersLeft == 0)
    for (Value *Holds : M.Preconditions)
      if (M.decide(Holds) != false)
        M.Logic.learn(M.Now.Known, {Fact::Holds, Holds});
  return true;
}

bool claim(Machine &M, Call &C) {
  return specify(M, M.Result.Spec.Claim.Where,
                 {Op::Claim, Sort::None, {C.real(0)}});
}

bool require(Machine &M, Call &C) {
  std::optional<int> Index = indexBelow(C, M.Result.Spec.Requires.size());
  if (!Index)
    return false;
  Value *Holds = M.Preconditions.emplace_back(asTruth(M, C.Arguments[1]));
  return specify(M, M.Result.Spec.Requires[*Index].Where,
                 {Op::Require, Sort::None, {Holds}, *Index});
}

bool relate(Machine &M, Call &C) {
  std::optional<int> Index = indexBelow(C, M.Result.Spec.Privates.size());
  if (!Index)
    return false;
  const Location &Where = M.Result.Spec.Privates[*Index].Where;
  M.setLocation(Where);
  Value *Length = C.count(2);
  Length = markPrivate(M, C.pointer(1), Length, *Index);
  return specify(M, Where,
                 {Op::Private, Sort::None, {Length, C.real(3)}, *Index});
}

bool scratch(Machine &M, Call &C) {
  markScratch(M, C.pointer(0), smallConstant(C.count(1)).value_or(0));
  return true;
}

bool sample(Machine &M, Call &C) {
  const Distribution *Noise = findDistribution(
      C.Callee->getName().drop_front(StringRef(SampleMarkerPrefix).size()));
  if (!Noise || Noise->numArguments() != C.Arguments.size())
    return false;
  requireImpure(M, "draws noise");
  Folder &Out = M.Out;
  Value *Centre =
      Noise->Arguments == ArgumentForm::Parameter ? Out.real(0) : C.real(0);
  Value *Parameter = C.real(C.Arguments.size() - 1);
  if (Noise->Arguments == ArgumentForm::LowHigh)
    Parameter = Out.sub(Parameter, Centre);
  Value *Draw = Out.create({Op::Draw,
                            Noise->IsWhole ? Sort::Int : Sort::Real,
                            {Parameter},
                            int(M.Result.Sites.size())});
  M.Result.Sites.push_back({Noise, M.here()});
  return C.givesNumber(
      Out.add(Centre, Noise->IsWhole ? Out.toReal(Draw) : Draw));
}

Operand operandOf(Machine &M, const Call &C) {
  return {M.Stack.size() - 2, smallConstant(C.count(0)).value_or(0),
          smallConstant(C.count(1)).value_or(0)};
}

bool areSiblings(const Operand &A, const Operand &B) {
  return A.Depth == B.Depth && A.Expression == B.Expression;
}

bool isThrowOrExit(const Instruction &I) {
  const auto *Site = dyn_cast<CallBase>(&I);
  return Site &&
         is_contained({"__cxa_throw", "exit", "_exit", "_Exit", "quick_exit"},
                      Site->getCalledOperand()->getName());
}

/// Whether a call of it may show something to an observer.
bool mayShow(Machine &M, const Function &Callee) {
  return any_of(namedBy(M, Callee), [&](const GlobalValue *Named) {
    const auto *F = dyn_cast<Function>(Named);
    if (!F || F->getName().starts_with("checkdp."))
      return false;
    if (isRelease(*F) || sourceName(*F).ends_with("operator<<"))
      return true;
    return !isSystemFunction(*F) &&
           (F->isDeclaration() || any_of(instructions(*F), isThrowOrExit));
  });
}

/// Looks at all the code of an operand, since the path has left out the runs
/// that an earlier one ended.
bool mayShow(Machine &M, const CallBase &Begin) {
  SetVector<const Instruction *> Seen;
  Seen.insert(Begin.getNextNode());
  for (size_t K = 0; K < Seen.size(); ++K) {
    const Instruction &I = *Seen[K];
    if (const auto *Site = dyn_cast<CallBase>(&I)) {
      const Function *Callee = Site->getCalledFunction();
      if (Callee && Callee->getName() == OperandEndMarker &&
          equal(Site->args(), Begin.args()))
        continue;
      if (!Callee || isThrowOrExit(I) || mayShow(M, *Callee))
        return true;
    }
    if (!I.isTerminator())
      Seen.insert(I.getNextNode());
    else
      for (const BasicBlock *Next : successors(&I))
        if (!Next->isLandingPad())
          Seen.insert(&Next->front());
  }
  return false;
}

bool beginOperand(Machine &M, Call &C) {
  Operand New = operandOf(M, C);
  std::vector<Operand> &All = M.Now.Operands;
  if (any_of(All, [&](const Operand &Old) {
        return areSiblings(Old, New) && Old.Index == New.Index;
      }))
    erase_if(All, [&](const Operand &Old) { return areSiblings(Old, New); });
  if (C.Site && !M.isInLibrary() &&
      any_of(All,
             [&](const Operand &Old) {
               return areSiblings(Old, New) && Old.Used->MayStop;
             }) &&
      mayShow(M, *C.Site))
    refuse("one operand here may end the function or never return, and another "
           "releases data, and the compiler may evaluate them in either order; "
           "give each a statement of its own");
  New.Used = std::make_shared<Footprint>(Footprint{M.numObjects()});
  All.push_back(std::move(New));
  return true;
}

bool conflict(Machine &M, const Footprint &A, const Footprint &B) {
  std::set<Region> Mine(A.Accesses.begin(), A.Accesses.end());
  M.spend(int64_t(A.Accesses.size() + B.Accesses.size()) / 8);
  for (const Region &Theirs : B.Accesses)
    for (auto It = Mine.lower_bound({Theirs.Object, -Endless, -Endless});
         It != Mine.end() && It->Object == Theirs.Object; ++It)
      if ((It->IsWritable || Theirs.IsWritable) && It->Begin < Theirs.End &&
          Theirs.Begin < It->End)
        return true;
  return false;
}

bool endOperand(Machine &M, Call &C) {
  Operand Ended = operandOf(M, C);
  bool Conflicts = false;
  for (Operand &Own : M.Now.Operands) {
    if (!areSiblings(Own, Ended) || Own.Index != Ended.Index)
      continue;
    Own.IsOpen = false;
    Own.Used->HasEnded = true;
    for (const Operand &Other : M.Now.Operands)
      Conflicts |= areSiblings(Own, Other) && Own.Index != Other.Index &&
                   conflict(M, *Own.Used, *Other.Used);
  }
  if (Conflicts)
    refuse(
        "one operand here changes memory that another uses, and the compiler "
        "may evaluate them in either order; give each a statement of its own");
  return true;
}

constexpr CallModel Models[] = {
    {ClaimMarker, "vr", claim},
    {RequiresMarker, "vib", require},
    {PrivateMarker, "vipir", relate},
    {ScratchMarker, "vpi", scratch},
    {"checkdp.sample.*", "rr", sample},
    {"checkdp.sample.*", "rrr", sample},
    {OperandBeginMarker, "vii", beginOperand},
    {OperandEndMarker, "vii", endOperand},
};

} // namespace

CallModels markerModels() { return Models; }

} // namespace checkdp::lower
