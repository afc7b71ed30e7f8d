#include "pass/templates/Transform.h"
#include "pass/normalize/flat/Flatten.h"
#include "pass/rules/Product.h"
#include "llvm/IR/Function.h"

namespace checkdp {

struct Transformer::State {
  const Model &M;
  FlatFunction F;
  std::optional<Templates> Previous;

  /// The name of something private that `N` depends on.
  std::optional<std::string> privateSourceOf(NodeId N) const {
    for (NodeId Leaf : F.leavesOf({N})) {
      if (F[Leaf].Code != Op::Input && F[Leaf].Code != Op::Opaque)
        return "a value that is not an input";
      if (F[Leaf].Code == Op::Input && F.Inputs[F[Leaf].Id].IsPrivate)
        return "the private input '" + F[Leaf].Name + "'";
    }
    return std::nullopt;
  }

  std::optional<Diagnostic> checkPublic(NodeId N, const Location &Where,
                                        const std::string &What) const {
    if (std::optional<std::string> Source = privateSourceOf(N))
      return Diagnostic{Where,
                        What + " must be public, but it depends on " + *Source};
    return std::nullopt;
  }

  std::optional<Diagnostic> checkRelation(const Node &N) const {
    const PrivateSpec &Spec = M.Spec.Privates[N.Id];
    if (Spec.Kind->Moves == Adjacency::Insertion)
      return std::nullopt;
    std::optional<Diagnostic> Fault =
        checkPublic(N.length(), Spec.Where, "the length '" + Spec.Length + "'");
    return Fault ? Fault
                 : checkPublic(N.bound(), Spec.Where,
                               "the bound '" + Spec.Bound + "'");
  }
};

Transformer::Transformer(const Model &M) : S(new State{M, flatten(M)}) {
  fuseLoops(S->F);
  deferNoise(S->F, M);
  synchronizeLoops(S->F, M);
  sinkDraws(S->F);
  findPublicGuard(S->F);
}

Transformer::~Transformer() = default;

std::optional<Diagnostic> Transformer::fault() const {
  const Annotation &Claim = S->M.Spec.Claim;
  for (NodeId Id : S->F.stepsWithin(TopLevel)) {
    const Node &N = S->F[Id];
    std::optional<Diagnostic> Fault;
    if (N.Code == Op::Claim)
      Fault = S->checkPublic(N.operand(), Claim.Where,
                             "the claim '" + Claim.Text + "'");
    else if (N.Code == Op::Private)
      Fault = S->checkRelation(N);
    if (Fault)
      return Fault;
  }
  return std::nullopt;
}

std::optional<Instrumented> Transformer::instrument(TemplateLevel Level) {
  Templates Shapes = makeTemplates(S->F, S->M, Level);
  if (Shapes == S->Previous)
    return std::nullopt;
  S->Previous = std::move(Shapes);
  return emitInstrumented(S->M, S->F, *S->Previous, Level);
}

std::optional<Diagnostic> instrumentForPrinting(Model &M) {
  Transformer T(M);
  if (std::optional<Diagnostic> Fault = T.fault())
    return Fault;
  for (TemplateLevel Level : TemplateLevels)
    T.instrument(Level);
  std::exchange(M.Body, nullptr)->eraseFromParent();
  return std::nullopt;
}

} // namespace checkdp
