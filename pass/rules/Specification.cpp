// The paper's transformed function takes a distance for each private input, and
// assumes that the inputs are neighbours that meet the precondition.
//
// Here both runs assume each precondition. The claim and the relations must be
// public, since the input's run alone evaluates them.

#include "pass/rules/Product.h"

using namespace llvm;

namespace checkdp {
namespace {

std::optional<Diagnostic> checkPublic(const FlatFunction &F, NodeId N,
                                      const Location &Where,
                                      const std::string &What) {
  std::string Start = What + " must be public, but it depends on ";
  for (NodeId Leaf : F.leavesOf(N)) {
    if (F[Leaf].Code != Op::Input && F[Leaf].Code != Op::Opaque)
      return Diagnostic{Where, Start + "a value that is not an input"};
    if (F[Leaf].Code == Op::Input && F.Inputs[F[Leaf].Id].IsPrivate)
      return Diagnostic{Where,
                        Start + "the private input '" + F[Leaf].Name + "'"};
  }
  return std::nullopt;
}

std::optional<Diagnostic> checkRelation(const FlatModel &Source,
                                        const Node &N) {
  const PrivateSpec &Spec = Source.M.Spec.Privates[N.Id];
  if (Spec.Kind->Moves == Adjacency::Insertion)
    return std::nullopt;
  if (std::optional<Diagnostic> Fault = checkPublic(
          Source.F, N.length(), Spec.Where, "the length '" + Spec.Length + "'"))
    return Fault;
  return checkPublic(Source.F, N.bound(), Spec.Where,
                     "the bound '" + Spec.Bound + "'");
}

const Location &locationOf(const ClaimSpec &Spec, const Node &N) {
  if (N.Code == Op::Claim)
    return Spec.Claim.Where;
  return N.Code == Op::Require ? Spec.Requires[N.Id].Where
                               : Spec.Privates[N.Id].Where;
}

} // namespace

std::optional<Diagnostic> findPrivateSpecification(const FlatModel &Source) {
  const Annotation &Claim = Source.M.Spec.Claim;
  for (NodeId Id : Source.F.stepsWithin(TopLevel)) {
    const Node &N = Source.F[Id];
    std::optional<Diagnostic> Fault;
    if (N.Code == Op::Claim)
      Fault = checkPublic(Source.F, N.operand(), Claim.Where,
                          "the claim '" + Claim.Text + "'");
    else if (N.Code == Op::Private)
      Fault = checkRelation(Source, N);
    if (Fault)
      return Fault;
  }
  return std::nullopt;
}

void bindInputs(Product &P) {
  for (NodeId N = 0; N < P.F.size(); ++N) {
    if (P.F[N].Code != Op::Input)
      continue;
    const FlatInput &In = P.F.Inputs[P.F[N].Id];
    unsigned Index = In.GapOf.value_or(P.F[N].Id);
    Value *V =
        P.E.parameter(In.GapOf ? Parameter::Gap : Parameter::Value, Index);
    P.Original.set(N, V);
    if (In.IsPrivate) {
      Value *Distance = P.E.parameter(
          In.GapOf ? Parameter::GapDistance : Parameter::Distance, Index);
      StringRef Name = V->getName();
      V = P.E.op(isArray(In.Type) ? Op::Displace : Op::Add, {V, Distance});
      V->setName(Name + ".aligned");
    }
    P.Aligned.set(N, V);
  }
}

/// Preconditions come first, so that the rest is read in their light.
void emitSpecification(Product &P, ArrayRef<NodeId> Annotations) {
  Emitter &E = P.E;
  const FlatFunction &F = P.F;
  for (NodeId Id : Annotations)
    if (F[Id].Code == Op::Require)
      for (Run *R : {&P.Original, &P.Aligned})
        E.assume((*R)[F[Id].operand()]);
  NodeId Level = 0;
  for (NodeId Id : Annotations) {
    const Node &N = F[Id];
    if (N.Code == Op::Claim)
      Level = N.operand();
    if (N.Code != Op::Private)
      continue;
    E.note({Note::Length, unsigned(N.Id)},
           {{Role::Other, P.Aligned[N.length()]}});
    E.create({Op::Private,
              Sort::None,
              {P.Original[N.length()], P.Original[N.bound()]},
              N.Id});
  }
  if (F.PublicGuard)
    E.assume(E.equal(P.Original[*F.PublicGuard],
                     E.parameter(Parameter::PassesPublicGuard)));
  P.Claim = P.Original[Level];
  E.create({Op::Claim, Sort::None, {P.Claim}});

  // An annotation that divides an integer by zero is never reached.
  for (NodeId Id : Annotations) {
    const Node &N = F[Id];
    Value *IsDefined = N.Code == Op::Private ? P.Original.isDefined(N.bound())
                                             : E.boolean(true);
    E.require(E.both(P.Original[N.guard()], IsDefined), Obligation::ValidClaim,
              {locationOf(P.M.Spec, N), "this annotation can be undefined"});
  }
  const Annotation &Claim = P.M.Spec.Claim;
  E.require(E.both(P.Original.isDefined(Level), E.atMost(E.real(0), P.Claim)),
            Obligation::ValidClaim,
            {Claim.Where,
             "the claim '" + Claim.Text + "' can be negative or undefined"});
}

} // namespace checkdp
