#include "pass/templates/DrawAnalysis.h"
#include "pass/print/Describe.h"
#include "pass/templates/Conditions.h"
#include "pass/templates/Limits.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {
namespace {

class DrawAnalysis {
public:
  DrawAnalysis(const FunctionAnalysis &A, NodeId Draw,
               const TemplateLevel &Level)
      : A(A), F(A.F), Draw(Draw), Level(Level),
        Uses(A.Graph.affectedBy({Draw}, Edges::WithinIteration)) {}

  DrawGuess run() {
    const Distribution &Noise = *A.M.Sites[F[Draw].Id].Noise;
    Guess.Texts.Site = F[Draw].Id;
    Result.Tree = {Decision()};
    switch (Noise.Shift) {
    case ShiftRule::BothWays:
    case ShiftRule::Upward:
      guessShift(Noise.isWhole());
      break;
    case ShiftRule::Flip:
      Guess.Texts.IsCoin = true;
      addOperandTerms(ShiftTerm::Differs);
      break;
    case ShiftRule::Fixed:
      break;
    }
    Guess.Role = role();
    return std::move(Guess);
  }

private:
  void guessShift(bool IsWhole) {
    followNoise();
    addCancelTerms();
    if (Level.IsWide)
      addOperandTerms(ShiftTerm::Cancel);
    addJoins();
    addUnits(IsWhole);
    if (Level.Branches)
      addConditions();
  }

  void addTerm(const ShiftTerm &Term, std::string Text) {
    Result.Terms.push_back(Term);
    Guess.Texts.Terms.push_back(std::move(Text));
  }

  std::vector<int> role() const {
    std::vector<int> Sides;
    for (NodeId N = Draw + 1; N < Uses.size(); ++N)
      if (Uses[N] && A.Live[N] && isComparison(F[N].Code))
        Sides.push_back(2 * int(F[N].Code) + Uses[F[N].left()]);
    return Sides;
  }

  bool isKnown(NodeId N) const { return A.Time[N] <= A.Time[Draw]; }
  bool isKnownApartFromDraws(NodeId N) const {
    return A.TimeApartFromDraws[N] <= A.Time[Draw];
  }

  NodeId negate(NodeId Slope) { return F.pure().mul(F.pure().real(-1), Slope); }

  /// Whether `N` is a choice that takes its first arm if the draw is made.
  bool followsGuard(const Node &N) const {
    if (N.Code != Op::Select)
      return false;
    std::vector<NodeId> Given = F.conjunctsOf(F[Draw].guard());
    return llvm::all_of(F.conjunctsOf(N.condition()), [&](NodeId Test) {
      return llvm::is_contained(Given, Test);
    });
  }

  /// Whether nothing has been added to the draw on its way to `N`.
  bool isBareNoise(NodeId N) const {
    if (followsGuard(F[N]))
      return isBareNoise(F[N].ifTrue());
    if (N == Draw || F[N].Code == Op::Add || F[N].Code == Op::Select)
      return N == Draw;
    return (F[N].Code != Op::Sub || F[F[N].left()].Code == Op::Const) &&
           llvm::all_of(F[N].Operands, [&](NodeId In) {
             return !Uses[In] || isBareNoise(In);
           });
  }

  /// Whether `N` works on a finished noisy value.
  bool isAfterthought(NodeId N) const {
    Op Code = F[N].Code;
    return Code == Op::Floor || Code == Op::Trunc || Code == Op::Wrap ||
           ((Code == Op::Select || Code == Op::Mul || Code == Op::Div) &&
            !isBareNoise(N));
  }

  /// The slope of `Noisy` times or over `Factor`.
  std::optional<NodeId> scale(Op Code, NodeId Noisy, NodeId Factor) {
    if (Uses[Factor] || !isKnown(Factor) ||
        (A.Moving[Factor] && !isBareNoise(Noisy)))
      return std::nullopt;
    return F.pure().op(Code, {Slopes[Noisy], F.pure().asReal(Factor)});
  }

  std::optional<NodeId> slopeOf(NodeId N) const {
    auto It = Slopes.find(N);
    return It == Slopes.end() ? std::nullopt : std::optional(It->second);
  }

  /// How fast a node, or the two sides of a comparison, move with the draw.
  std::optional<NodeId> deriveSlope(const Node &N) {
    switch (N.Code) {
    case Op::Select:
      if (slopeOf(N.ifFalse()) ||
          (followsGuard(N) && slopeOf(N.ifTrue()) && isBareNoise(N.ifTrue())))
        return slopeOf(N.ifTrue());
      return std::nullopt;
    case Op::Mul:
    case Op::Div:
      if (slopeOf(N.left()))
        return scale(N.Code, N.left(), N.right());
      if (slopeOf(N.right()) && N.Code == Op::Mul)
        return scale(N.Code, N.right(), N.left());
      return std::nullopt;
    case Op::Add:
      return slopeOf(slopeOf(N.left()) ? N.left() : N.right());
    case Op::Sub:
    case Op::Eq:
    case Op::Lt:
    case Op::Le:
      if (!slopeOf(N.left()) && slopeOf(N.right()))
        return negate(Slopes[N.right()]);
      return slopeOf(N.left());
    case Op::ToReal:
    case Op::Floor:
    case Op::Trunc:
    case Op::Wrap:
      return slopeOf(N.operand());
    default:
      return std::nullopt;
    }
  }

  void followNoise() {
    Slopes[Draw] = F.pure().real(1);
    for (NodeId N = Draw + 1; N < Uses.size(); ++N) {
      if (!Uses[N] || !A.Live[N] || !isKnownApartFromDraws(N))
        continue;
      if (std::optional<NodeId> Slope = deriveSlope(F[N]))
        (isComparison(F[N].Code) ? Tests : Slopes)[N] = *Slope;
    }
  }

  std::optional<NodeId> unlessOne(NodeId Slope) {
    return Slope == F.pure().real(1) ? std::nullopt : std::optional(Slope);
  }

  std::string dividedBy(std::optional<NodeId> Slope) const {
    return Slope ? " / " + describe(F, *Slope, Binding::Unary) : "";
  }

  void addDistanceTerm(ShiftTerm::KindType Kind, NodeId Value,
                       std::optional<NodeId> Slope) {
    auto MovesBefore = [&](NodeId Leaf) {
      return A.Moving[Leaf] && A.Time[Leaf] < A.Time[Draw];
    };
    if (Result.Terms.size() >=
            (Level.IsWide ? MaxWideDistanceTerms : MaxDistanceTerms) ||
        llvm::none_of(F.leavesOf({Value}), MovesBefore))
      return;
    std::string Text = "delta(" + describe(F, Value, Binding::None, Draw) + ")";
    if (Kind == ShiftTerm::Differs)
      Text += " != 0";
    else if (!Slope || *Slope != F.pure().real(-1))
      Text = "-" + Text + dividedBy(Slope);
    if (!llvm::is_contained(Guess.Texts.Terms, Text))
      addTerm({Kind, Value, Slope}, Text);
  }

  /// The last sums that the draw goes into, and the gaps in its comparisons.
  void addCancelTerms() {
    std::vector<NodeId> Ends, Afterthoughts;
    for (auto [N, Slope] : llvm::reverse(Slopes)) {
      if (isAfterthought(N))
        Afterthoughts.push_back(N);
      if (llvm::any_of(A.Graph.usersOf(N), [&](NodeId User) {
            return A.Live[User] &&
                   (!Slopes.contains(User) || isAfterthought(User));
          }))
        Ends.push_back(N);
    }
    // A distance taken after rounding, scaling or a choice is seldom the one to
    // hide.
    NodeSet Late = A.Graph.affectedBy(Afterthoughts, Edges::WithinIteration);
    llvm::sort(Ends, [&](NodeId X, NodeId Y) {
      return std::pair(Late[X], Y) < std::pair(Late[Y], X);
    });
    for (NodeId N : Ends) {
      FirstSlope = FirstSlope.value_or(Slopes[N]);
      addDistanceTerm(ShiftTerm::Cancel, N, unlessOne(Slopes[N]));
    }
    for (auto [N, Slope] : Tests) {
      NodeId Noisy = F[N].left(), Other = F[N].right(), Rising = Slope;
      if (!Slopes.contains(Noisy)) {
        std::swap(Noisy, Other);
        Rising = Slopes[Noisy];
      }
      if (A.Moving[Other])
        addDistanceTerm(ShiftTerm::Cancel, F.pure().sub(Noisy, Other),
                        unlessOne(Rising));
    }
  }

  void addJoins() {

    if (Result.Terms.empty() || Result.Terms.front().Value >= Uses.size())
      return;
    NodeSet Slice =
        A.Graph.affecting({Result.Terms.front().Value}, Edges::WithinIteration);
    std::vector<unsigned> Depth(Slice.size());
    for (NodeId N = 0; N < Slice.size(); ++N) {
      if (!Slice[N] || F[N].isLeaf() || !A.Moving[N] || Uses[N] || !isKnown(N))
        continue;
      for (NodeId In : F[N].Operands)
        Depth[N] = std::max(Depth[N], Depth[In]);
      if (F[N].Code == Op::Select && isNumber(F[N].Type) &&
          ++Depth[N] % MaxChoicesBetweenCuts == 0)
        Result.Joins.push_back(N);
    }
    if (*llvm::max_element(Depth) <= MaxUncutChoices)
      Result.Joins.clear();
  }

  /// The moving values that meet the draw's descendants.
  void addOperandTerms(ShiftTerm::KindType Kind) {
    for (NodeId N = Draw + 1; N < Uses.size(); ++N) {
      if (!Uses[N] || !A.Live[N])
        continue;
      for (NodeId In : F[N].Operands)
        if (!Uses[In] && isKnown(In) && !isArray(F[In].Type) &&
            (Kind == ShiftTerm::Differs || isNumber(F[In].Type)))
          addDistanceTerm(Kind, In, std::nullopt);
    }
  }

  void addUnits(bool IsWhole) {
    std::vector<std::pair<NodeId, std::optional<NodeId>>> Units;
    std::optional<NodeId> Slope =
        FirstSlope ? unlessOne(*FirstSlope) : FirstSlope;
    if (Slope == F.pure().real(-1))
      Slope.reset();
    for (NodeId Relation : A.Relations) {
      NodeId Bound = A.M.Spec.Privates[F[Relation].Id].Kind->HasBound
                         ? F[Relation].bound()
                         : F.pure().real(1);
      if (Units.size() < MaxUnits &&
          !llvm::is_contained(Units, std::pair(Bound, Slope)))
        Units.emplace_back(Bound, Slope);
    }
    // A sensitivity that the code derives shows in the scale of this draw, or
    // of the first one, which is the threshold's where there is one.
    if (Level.HasFractions)
      for (NodeId Other : {A.Draws.front(), Draw}) {
        NodeId Budget = F.pure().mul(A.Claim, F[Other].parameter());
        if (Units.back().first != Budget)
          Units.emplace_back(Budget, std::nullopt);
      }
    for (auto [Unit, Divisor] : Units) {
      if (IsWhole && !(F[Unit].Code == Op::Const && isWhole(F[Unit].Constant)))
        Unit = F.pure().op(Op::Floor, {Unit});
      addTerm({ShiftTerm::Unit, Unit, Divisor},
              describe(F, Unit, Binding::Product) + dividedBy(Divisor));
    }
  }

  /// Whether the program acts on a truth value, rather than only combining it
  /// with others that are known at the draw.
  bool isActedOn(NodeId N) const {
    return A.steersLoop(N) ||
           llvm::any_of(A.Graph.usersOf(N), [&](NodeId User) {
             return A.Live[User] && (F[User].isLeaf() || !isKnown(User) ||
                                     F[User].Type != Sort::Bool);
           });
  }

  /// The draw's own comparisons, as the program combines them with others.
  std::vector<NodeId> testsOfDraw(bool AlsoUncombined) const {
    std::vector<NodeId> Found, Raw;
    NodeSet Derived(Uses.size());
    for (NodeId N = Draw + 1; N < Uses.size(); ++N) {
      if (F[N].Type != Sort::Bool || F[N].isLeaf() || !A.Live[N] || !isKnown(N))
        continue;
      if (Tests.contains(N))
        Raw.push_back(N);
      Derived[N] =
          Tests.contains(N) ||
          llvm::any_of(F[N].Operands, [&](NodeId In) { return Derived[In]; });
      if (Derived[N] && isActedOn(N))
        Found.push_back(F[N].Code == Op::Not ? F[N].operand() : N);
    }
    if (AlsoUncombined)
      llvm::append_range(Found, Raw);
    return Found;
  }

  /// The tests that decide whether the draw is used: now, or in a next
  /// iteration that may not come.
  std::vector<NodeId> gatesOfDraw() {
    std::vector<NodeId> Found;
    for (NodeId N = Draw + 1; N < Uses.size(); ++N)
      if (Uses[N] && A.Live[N] && F[N].Code == Op::Select &&
          !Slopes.contains(N) && !Uses[F[N].condition()] &&
          isKnown(F[N].condition()))
        Found.push_back(F[N].condition());
    const FlatLoop &Loop = F.Loops[F[Draw].Loop];
    std::map<NodeId, NodeId> Next;
    for (NodeId Phi : Loop.Phis)
      Next[Phi] = F[Phi].next();
    if (llvm::none_of(Loop.Phis,
                      [&](NodeId Phi) { return Uses[F[Phi].next()]; }))
      return Found;
    for (NodeId Test : F.conjunctsOf(Loop.Again)) {
      NodeId Later = F.pure().substitute(Test, Next);
      if (A.Moving[Test] && llvm::all_of(F.leavesOf({Later}), [&](NodeId Leaf) {
            return A.Time[Leaf] < A.Time[Draw];
          }))
        Found.push_back(Later);
    }
    llvm::append_range(Found, exitsKnownAtDraw(Loop));
    return Found;
  }

  /// The comparisons that may end the loop after the draw, other than those
  /// that lead to it.
  std::vector<NodeId> exitsKnownAtDraw(const FlatLoop &Loop) const {
    NodeSet Deciding = A.Graph.affecting({Loop.Again}, Edges::WithinIteration),
            Leading =
                A.Graph.affecting({F[Draw].guard()}, Edges::WithinIteration);
    std::vector<NodeId> Found;
    for (NodeId N = 0; N < Deciding.size(); ++N)
      if (Deciding[N] && !Leading[N] && isComparison(F[N].Code) &&
          A.Moving[N] && A.Time[N] < A.Time[Draw])
        Found.push_back(N);
    return Found;
  }

  /// Whether the choices that make up `N` end at a sum with the draw in it.
  std::optional<NodeId> isChosen(NodeId N) {
    if (F[N].Code != Op::Select || !Uses[N] || Slopes.contains(N))
      return F.pure().boolean(Slopes.contains(N));
    std::optional<NodeId> Then = isChosen(F[N].ifTrue()),
                          Else = isChosen(F[N].ifFalse());
    if (!Then || !Else || !isKnown(F[N].condition()))
      return std::nullopt;
    return F.pure().select(F[N].condition(), *Then, *Else);
  }

  /// However the code spells out when a noisy value is kept for the next
  /// iteration, that one condition stands for the tests in it.
  std::vector<NodeId> preferKeeping(std::vector<NodeId> Candidates) {
    for (NodeId Phi : F.Loops[F[Draw].Loop].Phis) {
      std::optional<NodeId> Kept =
          isNumber(F[Phi].Type) ? isChosen(F[Phi].next()) : std::nullopt;
      if (!Kept || !llvm::is_contained(F.leavesOf({*Kept}), Draw) ||
          !llvm::is_contained(F.leavesOf({*Kept}), Phi))
        continue;
      std::erase_if(Candidates, [&](NodeId Test) {
        return llvm::is_contained(F.leavesOf({Test}), Phi);
      });
      Candidates.insert(Candidates.begin(), *Kept);
      break;
    }
    return Candidates;
  }

  void addConditions() {
    NodeId Guard = F[Draw].guard();
    if (!Level.IsWide)
      chooseConditions(F, Guard, preferKeeping(testsOfDraw(false)),
                       MaxConditions, Guess);
    if (!Result.Conditions.empty())
      return;
    std::vector<NodeId> Candidates = testsOfDraw(/*AlsoUncombined=*/true);
    if (Level.IsWide || Candidates.empty())
      llvm::append_range(Candidates, gatesOfDraw());
    chooseConditions(F, Guard, Candidates,
                     Level.IsWide ? MaxWideConditions : MaxConditions, Guess);
  }

  const FunctionAnalysis &A;
  const FlatFunction &F;
  NodeId Draw;
  TemplateLevel Level;
  NodeSet Uses;
  std::map<NodeId, NodeId> Slopes, Tests;
  std::optional<NodeId> FirstSlope;
  DrawGuess Guess;
  DrawTemplate &Result = Guess.Shape;
};

} // namespace

FunctionAnalysis::FunctionAnalysis(const FlatModel &Source)
    : F(Source.F), M(Source.M), Graph(F), Moving(Graph.moving(M)),
      Live(Graph.live()), Time(F.size()) {
  unsigned Clock = 0;
  schedule(TopLevel, Clock);
  TimeApartFromDraws = Time;
  for (NodeId N = 0; N < F.size(); ++N) {
    if (F[N].Code == Op::Draw)
      TimeApartFromDraws[N] = 0;
    if (F[N].isLeaf())
      continue;
    for (NodeId In : F[N].Operands) {
      Time[N] = std::max(Time[N], Time[In]);
      TimeApartFromDraws[N] =
          std::max(TimeApartFromDraws[N], TimeApartFromDraws[In]);
    }
  }
}

void FunctionAnalysis::schedule(LoopId L, unsigned &Clock) {
  for (NodeId Phi : F.Loops[L].Phis)
    Time[Phi] = ++Clock;
  for (Step S : F.Loops[L].Steps) {
    if (S.IsLoop) {
      schedule(S.Index, Clock);
      continue;
    }
    Time[S.Index] = ++Clock;
    if (F[S.Index].Code == Op::Draw)
      Draws.push_back(S.Index);
    else if (F[S.Index].Code == Op::Private)
      Relations.push_back(S.Index);
    else if (F[S.Index].Code == Op::Claim)
      Claim = F[S.Index].operand();
  }
}

bool FunctionAnalysis::steersLoop(NodeId N) const {
  return llvm::any_of(F.Loops, [&](const FlatLoop &L) {
    return L.Again == N || L.Entered == N;
  });
}

DrawGuess analyseDraw(const FunctionAnalysis &A, NodeId Draw,
                      const TemplateLevel &Level) {
  return DrawAnalysis(A, Draw, Level).run();
}

} // namespace checkdp
