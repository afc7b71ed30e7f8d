// The markers through which annotated IR states the specification and draws
// noise.

#include "pass/lower/boundary/Relations.h"
#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/models/Registry.h"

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

std::pair<Value *, Value *> centreAndParameter(const Call &C,
                                               ArgumentForm Form) {
  Value *First = C.real(0);
  switch (Form) {
  case ArgumentForm::Parameter:
    return {C.M.Out.real(0), First};
  case ArgumentForm::CentreParameter:
    return {First, C.real(1)};
  case ArgumentForm::LowHigh:
    return {First, C.M.Out.sub(C.real(1), First)};
  }
  llvm_unreachable("bad form of arguments");
}

bool sample(Machine &M, Call &C) {
  const Distribution *Noise = findDistribution(
      C.Callee->getName().drop_front(StringRef(SampleMarkerPrefix).size()));
  if (!Noise || Noise->numArguments() != C.Arguments.size())
    return false;
  requireImpure(M, "draws noise");
  Folder &Out = M.Out;
  auto [Centre, Parameter] = centreAndParameter(C, Noise->Arguments);
  Value *Draw = Out.create({Op::Draw,
                            Noise->isWhole() ? Sort::Int : Sort::Real,
                            {Parameter},
                            int(M.Result.Sites.size())});
  M.Result.Sites.push_back({Noise, M.here()});
  return C.givesNumber(
      Out.add(Centre, Noise->isWhole() ? Out.toReal(Draw) : Draw));
}

constexpr CallModel Models[] = {
    {ClaimMarker, "vr", claim},         {RequiresMarker, "vib", require},
    {PrivateMarker, "vipir", relate},   {ScratchMarker, "vpi", scratch},
    {"checkdp.sample.*", "rr", sample}, {"checkdp.sample.*", "rrr", sample},
};

} // namespace

CallModels markerModels() { return Models; }

} // namespace checkdp::lower
