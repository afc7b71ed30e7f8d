#include "pass/rules/Product.h"

using namespace llvm;

namespace checkdp {
namespace {

class DrawRule {
public:
  DrawRule(Product &P, NodeId Draw, const DrawTemplate &T)
      : P(P), E(P.E), Draw(Draw), T(T), SiteId(P.F[Draw].Id),
        Noise(*P.M.Sites[SiteId].Noise), GuardNode(P.F[Draw].guard()),
        ParameterNode(P.F[Draw].parameter()), Guard(P.Original[GuardNode]),
        Scale(P.Original[ParameterNode]), Switch(E.boolean(false)) {}

  void run() {
    checkParameter();
    makeHoles();
    // Before the sample exists, so that no term can depend on it.
    Terms = evaluateTerms(P.Aligned);
    if (maySwitch())
      ShadowTerms = evaluateTerms(P.Shadow->Values);
    readSample();
    if (P.Shadow)
      advanceShadow();
    E.require(P.isSame(P.Aligned, GuardNode), Obligation::SameCourse,
              failure("one run may make this draw while the other does not"));
    auto [Shifted, Charge] = isCoin() ? flip() : shift();
    // A draw that is not made must not carry the input's run into a selector.
    P.Aligned.set(Draw, P.Shadow ? E.select(Guard, Shifted, Sample) : Shifted);
    // With this, the neighbour's samples tell which switch was the last.
    if (maySwitch())
      check(E.equal(switchesIn(P.Original), switchesIn(P.Aligned)),
            Obligation::Injective,
            "the two runs may disagree on the test that this draw meets");
    Account &A = P.Accounts[Draw];
    A.Sum = E.add(A.Sum, E.select(Guard, Charge, E.real(0)));
    E.note({Note::Draw, SiteId}, {Guard, Sample, Shifted, Switch, Scale});
  }

private:
  bool isCoin() const { return Noise.Shift == ShiftRule::Flip; }
  bool maySwitch() const { return T.MaySwitch && P.Shadow; }
  const SiteHoles &holes() const { return E.Result.Sites.back(); }

  Diagnostic failure(std::string Message) const {
    return {P.M.Sites[SiteId].Where, std::move(Message)};
  }

  void check(Value *Holds, Obligation::KindType Kind, std::string Message) {
    E.require(E.implies(Guard, Holds), Kind, failure(std::move(Message)));
  }

  Value *isWithin(Value *V, Value *Low, Value *High) {
    return E.both(Low ? E.atMost(Low, V) : E.boolean(true),
                  High ? E.atMost(V, High) : E.boolean(true));
  }

  Value *isValidParameter(Run &R) {
    return E.both(
        R.isDefined(ParameterNode),
        isWithin(R[ParameterNode], E.real(0), isCoin() ? E.real(1) : nullptr));
  }

  /// A shared draw is also made where the source makes none, so a parameter
  /// that is invalid only there is no fault of the source.
  void checkParameter() {
    Value *IsValid = isValidParameter(P.Original);
    std::string Message =
        "the " + std::string(Noise.ParameterName) + " of this draw can be " +
        (isCoin() ? "outside [0, 1]" : "negative") + " or undefined";
    NodeId Own = P.F[Draw].siteGuard();
    bool IsShared = Own != GuardNode;
    E.require(E.implies(IsShared ? P.Original[Own] : Guard, IsValid),
              Obligation::ValidNoise, failure(Message));
    if (IsShared)
      check(IsValid, Obligation::SameScale, Message);
  }

  void makeHoles() {
    TemplateLevel Level = E.Result.Level;
    SiteHoles Site{SiteId, {}, T.ConditionTexts, T.Tree, {}, isCoin()};
    for (const ShiftTerm &Term : T.Terms)
      Site.Terms.push_back(Term.Text);
    for (const SiteHoles &Other : E.Result.Sites)
      if (T.Twin && Other.Site == unsigned(P.F[*T.Twin].Id))
        Site.Leaves = Other.Leaves;
    Site.IsCopy = !Site.Leaves.empty();
    for (const Decision &D : Site.IsCopy ? DecisionTree() : T.Tree) {
      std::vector<unsigned> &Leaf = Site.Leaves.emplace_back();
      if (D.Condition)
        continue;
      for (const ShiftTerm &Term : T.Terms) {
        // The first guess hides all of what the noise is added to.
        Hole H{Hole::Choice, Leaf.empty() && T.Conditions.empty()};
        if (Term.Kind == ShiftTerm::Unit)
          H = {Level >= TemplateLevel::Scaled ? Hole::Fraction
                                              : Hole::SmallNumber};
        else if (Level == TemplateLevel::Wide && !isCoin())
          H.Kind = Hole::Sign;
        Leaf.push_back(E.addHole(H));
      }
      if (maySwitch())
        Leaf.push_back(E.addHole({Hole::Choice}));
    }
    E.Result.Sites.push_back(std::move(Site));
  }

  std::vector<Value *> evaluateTerms(const Run &Other) {
    Run Ours = P.Original.withoutLaterDraws(),
        Theirs = Other.withoutLaterDraws();
    std::vector<Value *> Values;
    for (const ShiftTerm &Term : T.Terms) {
      Value *V = Ours[Term.Value];
      if (Term.Kind == ShiftTerm::Differs)
        V = E.invert(E.equal(V, Theirs[Term.Value]));
      else if (Term.Kind == ShiftTerm::Cancel)
        V = E.asReal(E.sub(V, Theirs[Term.Value]));
      else
        V = E.asReal(V);
      Values.push_back(Term.Slope ? E.quotient(V, Ours[*Term.Slope]) : V);
    }
    return Values;
  }

  /// Applies `Function` to the probability of the side that a coin shows.
  Value *bySide(Value *Side, Value *Probability,
                function_ref<Value *(Value *)> Function) {
    Value *IsHeads = E.equal(Side, E.integer(1));
    Value *Heads = Function(Probability);
    return E.select(IsHeads, Heads, Function(E.sub(E.real(1), Probability)));
  }

  Value *massOf(Value *Side, Value *Probability) {
    return bySide(Side, Probability, [](Value *Mass) { return Mass; });
  }

  void readSample() {
    Account &A = P.Accounts[Draw];
    Sample = E.create({Op::Sample,
                       P.F[Draw].Type,
                       {E.parameter(Parameter::Samples, SiteId), A.Position},
                       int(SiteId)});
    Sample->setName("sample");
    Value *Zero = E.integer(0), *One = E.integer(1);
    A.Position = E.add(A.Position, E.select(Guard, One, Zero));
    P.Original.set(Draw, Sample);
    auto End = [&](std::optional<int> At) {
      return At ? E.mul(E.real(*At), Scale) : nullptr;
    };
    if (isCoin()) {
      E.assume(isWithin(Sample, Zero, One));
      E.assume(E.implies(Guard, E.less(E.real(0), massOf(Sample, Scale))));
    } else if (!Noise.Pieces.empty()) {
      E.assume(E.implies(Guard, isWithin(Sample, End(Noise.Pieces.front().Low),
                                         End(Noise.Pieces.back().High))));
    }
  }

  Value *foldTree(Run &R, unsigned At, function_ref<Value *(unsigned)> AtLeaf) {
    const Decision &D = T.Tree[At];
    if (!D.Condition)
      return AtLeaf(At);
    Value *Test = R[T.Conditions[*D.Condition]];
    Value *Then = foldTree(R, D.Then, AtLeaf);
    return E.select(Test, Then, foldTree(R, D.Else, AtLeaf));
  }

  Value *foldTree(Run &R, function_ref<Value *(unsigned)> AtLeaf) {
    return foldTree(R, T.Tree.size() - 1, AtLeaf);
  }

  Value *isChosen(unsigned HoleId) { return E.less(E.real(0), E.hole(HoleId)); }

  Value *switchesAt(unsigned Leaf) {
    return maySwitch() ? isChosen(holes().Leaves[Leaf].back())
                       : E.boolean(false);
  }

  Value *switchesIn(Run &R) {
    return foldTree(R, [&](unsigned Leaf) { return switchesAt(Leaf); });
  }

  Value *shiftAt(unsigned Leaf) {
    Value *Sum = E.real(0);
    for (size_t I = 0; I < Terms.size(); ++I) {
      Value *Term = maySwitch()
                        ? E.select(switchesAt(Leaf), ShadowTerms[I], Terms[I])
                        : Terms[I];
      Value *Factor = E.hole(holes().Leaves[Leaf][I]);
      Sum = E.add(Sum, E.mul(Factor, Term));
    }
    return Sum;
  }

  void advanceShadow() {
    ShadowRun &S = *P.Shadow;
    Value *DrawsAlike =
        E.both(P.isSame(S.Values, GuardNode),
               E.implies(Guard, P.isSame(S.Values, ParameterNode)));
    S.IsValid = E.both(S.IsValid, DrawsAlike);
    if (maySwitch()) {
      Switch = E.both(Guard, switchesIn(P.Original));
      E.require(E.implies(Switch, S.IsValid), Obligation::ValidSwitch,
                failure("what came before this draw cannot be taken back"));
      for (NodeId Leaf : S.Leaves)
        P.Aligned.set(Leaf, E.select(Switch, S.Values[Leaf], P.Aligned[Leaf]));
      for (auto [Other, Start] : S.SumsAtStart)
        P.Accounts[Other].Sum = E.select(Switch, Start, P.Accounts[Other].Sum);
    }
    S.Values.set(Draw, Sample);
    S.Leaves.push_back(Draw);
  }

  Value *shifted(Value *By) {
    return E.add(Sample, Noise.IsWhole ? E.op(Op::Floor, By) : By);
  }

  /// No other leaf may send another sample to the same place. There is only one
  /// sample that a given leaf could send there.
  void checkInjective(Value *Shift) {
    Value *Alone = E.boolean(true);
    for (unsigned Leaf = 0; Leaf < T.Tree.size(); ++Leaf) {
      if (T.Tree[Leaf].Condition)
        continue;
      Value *Other = shiftAt(Leaf);
      Run Rival = P.Original.with(Draw, shifted(E.sub(Shift, Other)));
      Value *Collides = E.both(
          foldTree(Rival, [&](unsigned At) { return E.boolean(At == Leaf); }),
          E.equal(switchesAt(Leaf), switchesIn(P.Original)));
      Alone = E.both(Alone, E.implies(Collides, E.equal(Shift, Other)));
    }
    check(Alone, Obligation::Injective,
          "shifting this draw to match the neighbour maps two samples to one");
  }

  std::pair<Value *, Value *> shift() {
    check(P.isSame(P.Aligned, ParameterNode), Obligation::SameScale,
          "the " + std::string(Noise.ParameterName) +
              " of this draw may depend on private data");
    if (T.Terms.empty() || Noise.Shift == ShiftRule::Fixed)
      return {Sample, E.real(0)};
    Value *Shift =
        foldTree(P.Original, [&](unsigned Leaf) { return shiftAt(Leaf); });
    Shift->setName("shift");
    Value *Zero = E.real(0), *Rises = E.atMost(Zero, Shift);
    check(E.implies(E.equal(Scale, Zero), E.equal(Shift, Zero)),
          Obligation::ValidShift, "this draw may have no noise at all");
    if (Noise.IsWhole)
      check(E.equal(E.asReal(E.op(Op::Floor, Shift)), Shift),
            Obligation::ValidShift,
            "this whole-number noise may have to hide a fraction");
    if (Noise.Shift == ShiftRule::Upward)
      check(Rises, Obligation::ValidShift,
            "this noise can only be shifted up, but may have to go down");
    if (!T.Conditions.empty())
      checkInjective(Shift);
    Value *Size = E.select(Rises, Shift, E.sub(Zero, Shift));
    return {shifted(Shift),
            P.Accounts[Draw].Scale ? Size : E.quotient(Size, Scale)};
  }

  /// The flip does not depend on the coin, so it is injective.
  std::pair<Value *, Value *> flip() {
    Value *Flips = E.boolean(false);
    for (size_t I = 0; I < Terms.size(); ++I)
      Flips = E.either(Flips, E.both(isChosen(holes().Leaves[0][I]), Terms[I]));
    Value *Side = E.select(Flips, E.sub(E.integer(1), Sample), Sample);
    Value *Theirs = P.Aligned[ParameterNode];
    check(E.both(isValidParameter(P.Aligned),
                 E.less(E.real(0), massOf(Side, Theirs))),
          Obligation::ValidShift,
          "the neighbour may need a side of this coin that never comes up");
    // One logarithm for each pair of sides, so that each simplifies by itself.
    return {Side, bySide(Sample, Scale, [&](Value *Above) {
              return bySide(Side, Theirs, [&](Value *Below) {
                if (Above == Below)
                  return E.real(0);
                Value *Odds = E.div(Above, Below);
                return E.select(
                    E.equal(Above, Below), E.real(0),
                    E.emit({Op::Pure, Sort::Real, {Odds}, 0, "log"}));
              });
            })};
  }

  Product &P;
  Emitter &E;
  NodeId Draw;
  const DrawTemplate &T;
  unsigned SiteId;
  const Distribution &Noise;
  NodeId GuardNode, ParameterNode;
  Value *Guard, *Scale, *Switch, *Sample = nullptr;
  std::vector<Value *> Terms, ShadowTerms;
};

} // namespace

void emitDraw(Product &P, NodeId Draw, const DrawTemplate &Template) {
  DrawRule(P, Draw, Template).run();
}

} // namespace checkdp
