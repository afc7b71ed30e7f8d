#include "pass/templates/Generate.h"
#include "pass/templates/DrawAnalysis.h"
#include "pass/templates/Limits.h"
#include "pass/templates/ShadowScopes.h"

namespace checkdp {
namespace {

bool haveSameHoles(const DrawTemplate &A, const DrawTemplate &B) {
  auto SameBranch = [](const Decision &X, const Decision &Y) {
    return X.Condition == Y.Condition && X.Then == Y.Then && X.Else == Y.Else;
  };
  return A.MaySwitch == B.MaySwitch &&
         std::ranges::equal(A.Tree, B.Tree, SameBranch) &&
         std::ranges::equal(A.Terms, B.Terms, {}, &ShiftTerm::Kind,
                            &ShiftTerm::Kind);
}

Hole holeFor(const ShiftTerm &Term, bool IsOnlyShift,
             const TemplateLevel &Level) {
  if (Term.Kind == ShiftTerm::Unit)
    return {Level.HasFractions ? Hole::Fraction : Hole::SmallNumber};
  // The first guess hides all of what the noise is added to.
  return {Level.IsWide && Term.Kind == ShiftTerm::Cancel ? Hole::Sign
                                                         : Hole::Choice,
          IsOnlyShift};
}

void addHoles(DrawTemplate &T, HoleLayout &Layout) {
  auto Add = [&](Hole New) {
    Layout.Holes.push_back(New);
    return unsigned(Layout.Holes.size() - 1);
  };
  for (Decision &Leaf : T.Tree) {
    if (Leaf.Condition)
      continue;
    for (const ShiftTerm &Term : T.Terms)
      Leaf.Factors.push_back(Add(holeFor(
          Term, Leaf.Factors.empty() && T.Conditions.empty(), Layout.Level)));
    if (T.MaySwitch)
      Leaf.Selector = Add({Hole::Choice});
  }
}

} // namespace

GeneratedTemplates generateTemplates(const FlatModel &Source,
                                     const TemplateLevel &Level) {
  const FlatFunction &F = Source.F;
  FunctionAnalysis A(Source);
  GeneratedTemplates Result{{}, {Level}};
  Templates &Shapes = Result.Shapes;
  // Many draws are mostly copies of a few, which are then all that is sought.
  bool SharesHoles = A.Draws.size() > MaxSeparateDraws && !Level.HasFractions;
  std::vector<std::pair<NodeId, std::vector<int>>> Originals;
  auto NoiseOf = [&](NodeId Draw) { return Source.M.Sites[F[Draw].Id].Noise; };

  for (NodeId Draw : A.Draws) {
    DrawGuess Guess = analyseDraw(A, Draw, Level);
    DrawTemplate &T = Guess.Shape;
    if (std::optional<ShadowScope> Scope =
            Level.Switches ? findScope(F, A.Graph, Draw, T) : std::nullopt) {
      T.MaySwitch = true;
      addScope(F, *Scope, Shapes.Scopes);
    }
    auto Twin = llvm::find_if(Originals, [&](const auto &Earlier) {
      return SharesHoles && Earlier.second == Guess.Role &&
             NoiseOf(Earlier.first) == NoiseOf(Draw) &&
             haveSameHoles(T, Shapes.Draws[Earlier.first]);
    });
    Guess.Texts.IsCopy = Twin != Originals.end();
    if (Guess.Texts.IsCopy) {
      T.Tree = Shapes.Draws[Twin->first].Tree;
    } else {
      addHoles(T, Result.Layout);
      Originals.emplace_back(Draw, std::move(Guess.Role));
    }
    Guess.Texts.Tree = T.Tree;
    Result.Layout.Sites.push_back(std::move(Guess.Texts));
    Shapes.Draws[Draw] = std::move(T);
  }
  return Result;
}

} // namespace checkdp
