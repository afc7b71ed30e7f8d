// The rules for the signature, the specification, releases and loops.

#include "pass/rules/Product.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace checkdp {
namespace {

/// Adds the parameters, the function and its entry block to `Result`.
void declare(const Model &M, const FlatFunction &F, const Templates &Shapes,
             Instrumented &Result) {
  LLVMContext &Context = M.Body->getContext();
  std::vector<Type *> Types;
  std::vector<std::string> Names;
  auto Add = [&](Parameter P, Sort S, std::string Name) {
    Result.Parameters.push_back(P);
    Types.push_back(typeOf(S, Context));
    Names.push_back(std::move(Name));
  };
  for (unsigned I = 0; I < F.Inputs.size(); ++I) {
    const FlatInput &In = F.Inputs[I];
    std::string Name =
        In.Name.substr(0, In.Name.size() - (In.Name.ends_with("[]") ? 2 : 0));
    unsigned Index = In.GapOf.value_or(I);
    Add({In.GapOf ? Parameter::Gap : Parameter::Value, Index}, In.Type, Name);
    if (In.IsPrivate)
      Add({In.GapOf ? Parameter::GapDistance : Parameter::Distance, Index},
          In.Type, Name + ".distance");
  }
  for (const auto &[Draw, Template] : Shapes.Draws)
    Add({Parameter::Samples, unsigned(F[Draw].Id)}, arrayOf(F[Draw].Type),
        "samples." + std::to_string(F[Draw].Id));
  if (F.PublicGuard)
    Add({Parameter::Accepted}, Sort::Bool, "accepted");
  Add({Parameter::Holes}, Sort::RealArray, "holes");
  Add({Parameter::Multiple}, Sort::Real, "multiple");

  static constexpr StringLiteral LevelNames[] = {"straight", "branching",
                                                 "shadow", "scaled", "wide"};
  Result.Body = Function::Create(
      FunctionType::get(Type::getVoidTy(Context), Types, false),
      Function::ExternalLinkage,
      "checkdp." + M.Spec.Function + "." + LevelNames[int(Result.Level)],
      M.Body->getParent());
  for (Argument &A : Result.Body->args())
    A.setName(Names[A.getArgNo()]);
  BasicBlock::Create(Context, "entry", Result.Body);
}

class Instrumenter {
public:
  Instrumenter(const Model &M, const FlatFunction &F, const Templates &Shapes,
               Instrumented &Result)
      : M(M), F(F), Shapes(Shapes), E(Result, &Result.Body->getEntryBlock()),
        P(M, F, E), Moving(Dependence(F).moving(M)) {}

  void run() {
    bindInputs();
    for (const auto &[Draw, Template] : Shapes.Draws)
      P.Accounts[Draw] = {E.integer(0), E.real(0), sharedScaleOf(Draw)};
    for (NodeId N : F.stepsWithin(TopLevel))
      if (F[N].Code >= Op::Claim && F[N].Code <= Op::Private)
        Specification.push_back(N);
    emitSteps(TopLevel);
    for (const auto &[Draw, A] : P.Accounts)
      E.note({Note::Total, unsigned(F[Draw].Id)}, {A.Sum, scaleOf(A)});
    Value *Cost = cost();
    E.note({Note::Cost}, Cost);
    E.require(isWithinBudget(Cost), Obligation::Budget,
              {M.Spec.Claim.Where, "the privacy cost may exceed the claim"});
    ReturnInst::Create(M.Body->getContext(), E.block());
  }

private:
  void bindInputs() {
    for (NodeId N = 0; N < F.size(); ++N) {
      if (F[N].Code != Op::Input)
        continue;
      const FlatInput &In = F.Inputs[F[N].Id];
      unsigned Index = In.GapOf.value_or(F[N].Id);
      Value *V =
          E.parameter(In.GapOf ? Parameter::Gap : Parameter::Value, Index);
      P.Original.set(N, V);
      if (In.IsPrivate) {
        Value *Distance = E.parameter(
            In.GapOf ? Parameter::GapDistance : Parameter::Distance, Index);
        StringRef Name = V->getName();
        V = E.op(isArray(In.Type) ? Op::Displace : Op::Add, {V, Distance});
        V->setName(Name + ".aligned");
      }
      P.Aligned.set(N, V);
    }
  }

  /// The scale, if it is the same for all the draws of a site.
  std::optional<NodeId> sharedScaleOf(NodeId Draw) const {
    if (M.Sites[F[Draw].Id].Noise->Shift == ShiftRule::Flip)
      return std::nullopt;
    LoopId Outermost = F.outermostOf(F[Draw].Loop);
    NodeId Scale = F[Draw].Operands[1];
    bool Varies =
        Outermost != TopLevel && any_of(F.leavesOf({Scale}), [&](NodeId Leaf) {
          return F.contains(Outermost, F[Leaf].Loop);
        });
    return Varies ? std::nullopt : std::optional(Scale);
  }

  Value *scaleOf(const Account &A) {
    return A.Scale ? P.Original[*A.Scale] : E.real(1);
  }

  /// Where the scale is not positive, nothing can have been shifted.
  Value *costOf(const Account &A) {
    return E.select(E.less(E.real(0), scaleOf(A)), E.div(A.Sum, scaleOf(A)),
                    E.real(0));
  }

  Value *cost() {
    Value *Total = E.real(0);
    for (const auto &[Draw, A] : P.Accounts)
      if (A.Sum != E.real(0))
        Total = E.add(Total, costOf(A));
    return Total;
  }

  Value *isWithinBudget(Value *Cost) {
    return E.atMost(Cost, E.mul(E.parameter(Parameter::Multiple), Claim));
  }

  void emitSteps(LoopId L) {
    const std::vector<Step> &Steps = F.Loops[L].Steps;
    const ShadowScope *Open = nullptr;
    for (size_t I = 0; I < Steps.size(); ++I) {
      for (const ShadowScope &Scope : Shapes.Scopes)
        if (Scope.Loop == L && Scope.FirstStep == I)
          openScope(*(Open = &Scope));
      if (Steps[I].IsLoop)
        emitLoop(Steps[I].Index);
      else
        emitStep(Steps[I].Index);
      if (Open && Open->LastStep == I)
        P.Shadow.reset();
    }
  }

  void openScope(const ShadowScope &Scope) {
    ShadowRun Shadow{P.Aligned, E.boolean(true)};
    for (size_t I = Scope.FirstStep; I <= Scope.LastStep; ++I) {
      Step S = F.Loops[Scope.Loop].Steps[I];
      for (NodeId N : S.IsLoop ? F.stepsWithin(S.Index) : std::vector{S.Index})
        if (F[N].Code == Op::Draw)
          Shadow.SumsAtStart[N] = P.Accounts[N].Sum;
    }
    P.Shadow = std::move(Shadow);
  }

  /// The aligned run, and the shadow run if there is one.
  SmallVector<Run *, 2> otherRuns() {
    SmallVector<Run *, 2> Runs{&P.Aligned};
    if (P.Shadow)
      Runs.push_back(&P.Shadow->Values);
    return Runs;
  }

  void emitStep(NodeId Id) {
    const Node &N = F[Id];
    switch (N.Code) {
    case Op::Draw:
      noteJoins(Id);
      return emitDraw(P, Id, Shapes.Draws.at(Id));
    case Op::Unset:
    case Op::Opaque:
      return emitUnknown(Id);
    case Op::Release:
      return emitRelease(N);
    case Op::Output:
      return emitOutput(N);
    case Op::Abort:
    case Op::Trap:
      return requireSameGuard(
          N, N.Where,
          N.Code == Op::Abort ? "abort here"
                              : "divide by zero or reach undefined code here");
    default:
      if (Id == Specification.back())
        emitSpecification();
    }
  }

  /// A bound on the distance part of the way along a chain of choices saves the
  /// solver from trying all their combinations.
  void noteJoins(NodeId Draw) {
    for (NodeId N : Shapes.Draws.at(Draw).Joins)
      E.note({Note::Join, 0, F[N].Name}, {P.Original[N], P.Aligned[N]});
  }

  void emitUnknown(NodeId Id) {
    Operation O{F[Id].Code, F[Id].Type};
    if (const std::optional<Rational> &Offered = F[Id].Offered)
      O.Operands.push_back(
          E.constant(*Offered, isArray(O.Type) ? elementOf(O.Type) : O.Type));
    Value *Ours = E.create(O);
    P.Original.set(Id, Ours);
    Value *Theirs = O.Code == Op::Unset ? E.create(O) : Ours;
    for (Run *R : otherRuns())
      R->set(Id, Theirs);
  }

  const Location &locationOf(const Node &N) const {
    if (N.Code == Op::Claim)
      return M.Spec.Claim.Where;
    return N.Code == Op::Require ? M.Spec.Requires[N.Id].Where
                                 : M.Spec.Privates[N.Id].Where;
  }

  /// Preconditions come first, so that the rest is read in their light.
  void emitSpecification() {
    for (NodeId Id : Specification)
      if (const Node &N = F[Id]; N.Code == Op::Require)
        for (Run *R : {&P.Original, &P.Aligned})
          E.assume((*R)[N.Operands[1]]);
    NodeId Level = 0;
    for (NodeId Id : Specification) {
      const Node &N = F[Id];
      if (N.Code == Op::Claim)
        Level = N.Operands[1];
      if (N.Code != Op::Private)
        continue;
      E.note({Note::Length, unsigned(N.Id)}, P.Aligned[N.Operands[1]]);
      E.create({Op::Private,
                Sort::None,
                {P.Original[N.Operands[1]], P.Original[N.Operands[2]]},
                N.Id});
    }
    if (F.PublicGuard)
      E.assume(E.equal(P.Original[*F.PublicGuard],
                       E.parameter(Parameter::Accepted)));
    Claim = P.Original[Level];
    E.create({Op::Claim, Sort::None, {Claim}});
    // An annotation that divides an integer by zero is never reached.
    for (NodeId Id : Specification) {
      const Node &N = F[Id];
      Value *IsDefined = N.Code == Op::Private
                             ? P.Original.isDefined(N.Operands[2])
                             : E.boolean(true);
      E.require(E.both(P.Original[N.Operands[0]], IsDefined),
                Obligation::ValidClaim,
                {locationOf(N), "this annotation can be undefined"});
    }
    E.require(E.both(P.Original.isDefined(Level), E.atMost(E.real(0), Claim)),
              Obligation::ValidClaim,
              {M.Spec.Claim.Where, "the claim '" + M.Spec.Claim.Text +
                                       "' can be negative or undefined"});
  }

  void requireSameValues(const Node &N, Obligation::KindType Kind,
                         const Location &Where, const std::string &What) {
    P.requireAgreement(
        [&](Run &R) {
          Value *Same = E.boolean(true);
          for (NodeId In : drop_begin(N.Operands))
            Same = E.both(Same, P.isSame(R, In));
          return E.implies(E.both(P.Original[N.Operands[0]], R[N.Operands[0]]),
                           Same);
        },
        Kind, {Where, What + " may differ between the two runs"});
  }

  void requireSameGuard(const Node &N, const Location &Where,
                        const std::string &What, const std::string &Why = "") {
    P.requireAgreement(
        [&](Run &R) { return P.isSame(R, N.Operands[0]); },
        Obligation::SameCourse,
        {Where, Why + "one run may " + What + " while the other does not"});
  }

  void emitRelease(const Node &N) {
    const ReleaseSite &Call = M.Releases[N.Id];
    std::string Name = "'" + Call.Callee + "'";
    if (Call.IsObservable) {
      requireSameGuard(N, Call.Where, "call " + Name + " here");
      return requireSameValues(N, Obligation::SameOutput, Call.Where,
                               "the arguments of " + Name);
    }
    std::string Why =
        Name + " has no model, so it may publish whatever it can reach, and ";
    requireSameGuard(N, Call.Where, "call it here", Why);
    requireSameValues(N, Obligation::SameOutput, Call.Where, Why + "that");
  }

  /// Whether the outputs are reached at all follows from the aborts.
  void emitOutput(const Node &N) {
    const Output &Out = M.Outputs[N.Id];
    std::string Name = Out.Target.str();
    if (std::exchange(ReturnGuard, N.Operands[0]).value_or(N.Operands[0]) !=
        N.Operands[0])
      report_fatal_error("a model has more than one normal exit");
    if (Name.ends_with("[]"))
      Name.resize(Name.size() - 2);
    E.note({Note::Release, unsigned(N.Id), Name},
           {P.Original[N.Operands[0]], P.Original[N.Operands[1]],
            P.Aligned[N.Operands[1]]});
    requireSameValues(N,
                      Out.Target.Kind == Place::Result ? Obligation::SameOutput
                                                       : Obligation::SameMemory,
                      Out.Where.Line ? Out.Where : M.Spec.Where,
                      Name == "return" ? "the returned value"
                                       : "'" + Name + "'");
  }

  /// A value that one iteration hands to the next.
  struct Carried {
    PHINode *Phi;
    std::function<Value *()> Next;
    /// For ghost state: sets it, so that a skipped loop can leave it alone.
    std::function<void(Value *)> Set;
  };

  struct LoopState {
    BasicBlock *Before, *Header;
    std::vector<Carried> Values;

    Value *carry(Value *Initial, const Twine &Name,
                 std::function<Value *()> Next,
                 std::function<void(Value *)> Set = nullptr) {
      PHINode *Phi = PHINode::Create(Initial->getType(), 2, Name, Header);
      Phi->addIncoming(Initial, Before);
      if (Set)
        Set(Phi);
      Values.push_back({Phi, std::move(Next), std::move(Set)});
      return Phi;
    }

    void carryGhost(Value *&Slot, const Twine &Name) {
      carry(
          Slot, Name, [&Slot] { return Slot; },
          [&Slot](Value *V) { Slot = V; });
    }
  };

  using PendingNotes = std::vector<std::pair<Note, SmallVector<Value *, 3>>>;

  /// Adds only phis to the header; the emitter is still before the loop.
  void carryVariables(LoopId L, LoopState &State, PendingNotes &Notes) {
    for (NodeId Phi : F.Loops[L].Phis) {
      const Node &N = F[Phi];
      auto Carry = [&](Run &R, StringRef Suffix) {
        return State.carry((R)[N.Operands[0]], N.Name + Suffix,
                           [&R, &N] { return R[N.Operands[1]]; });
      };
      Value *Ours = Carry(P.Original, "");
      P.Original.set(Phi, Ours);
      for (Run *R : otherRuns()) {
        bool IsAligned = R == &P.Aligned;
        R->set(Phi, Moving[Phi] ? Carry(*R, IsAligned ? ".aligned" : ".shadow")
                                : Ours);
        if (Moving[Phi])
          Notes.push_back(
              {{IsAligned ? Note::Variable : Note::Shadow, 0, N.Name},
               {Ours, (*R)[Phi]}});
      }
      if (!Moving[Phi])
        Notes.push_back({{Note::Variable, 0, N.Name}, {Ours}});
      else if (P.Shadow)
        P.Shadow->Leaves.push_back(Phi);
    }
  }

  void carryGhosts(LoopId L, const std::vector<NodeId> &OuterLeaves,
                   LoopState &State, PendingNotes &Notes) {
    std::vector<NodeId> Steps = F.stepsWithin(L);
    bool Draws = any_of(Steps, [&](NodeId N) { return F[N].Code == Op::Draw; });
    for (auto &[Draw, A] : P.Accounts) {
      bool IsInside = F.contains(L, F[Draw].Loop);
      if (IsInside)
        State.carryGhost(A.Position, "position");
      if (!IsInside &&
          !(Draws && P.Shadow && P.Shadow->SumsAtStart.count(Draw)))
        continue;
      State.carryGhost(A.Sum, "shifts");
      Notes.push_back({{Note::Sum, unsigned(F[Draw].Id)}, {A.Sum, scaleOf(A)}});
    }
    if (!P.Shadow)
      return;
    State.carryGhost(P.Shadow->IsValid, "shadow.valid");
    Notes.push_back({{Note::Flag, 0, "shadow_in_step"}, {P.Shadow->IsValid}});
    // A switch in the loop changes aligned values from before the loop too.
    for (NodeId Leaf : Draws ? OuterLeaves : std::vector<NodeId>()) {
      Value *Phi = State.carry(
          P.Aligned[Leaf], "carried", [this, Leaf] { return P.Aligned[Leaf]; },
          [this, Leaf](Value *V) { P.Aligned.set(Leaf, V); });
      Notes.push_back({{Note::Carried, 0, F[Leaf].Name},
                       {P.Original[Leaf], Phi, P.Shadow->Values[Leaf]}});
    }
  }

  /// Asserts what the loop's pace needs, and returns whether to go round again.
  Value *emitLatch(const FlatLoop &Loop, Value *Runs) {
    Diagnostic Apart{Loop.Where,
                     "one run may leave this loop while the other goes on"};
    Value *Again = E.both(Runs, P.Original[Loop.Again]);
    if (Loop.Sync == LoopSync::Free) {
      Again = E.boolean(false);
      SmallVector<Run *, 3> All{&P.Original};
      append_range(All, otherRuns());
      for (Run *R : All) {
        Value *Entered = (*R)[Loop.Entered];
        E.require(E.implies(Entered, (*R)[*Loop.Progress]),
                  Obligation::Terminates, Apart);
        Again = E.either(Again, E.both(Entered, (*R)[Loop.Again]));
      }
      return Again;
    }
    P.requireAgreement(
        [&](Run &R) { return E.implies(Runs, P.isSame(R, Loop.Again)); },
        Obligation::SameCourse, Apart);
    Value *MayHang = E.both(
        Again, Loop.Progress ? E.invert(P.Original[*Loop.Progress]) : Again);
    // A run that never ends never reaches the last assertion. One that only
    // keeps another company, or that may yet switch, must not be such a run.
    Value *MustEnd = P.Shadow ? E.boolean(true)
                              : E.invert(P.isSame(P.Aligned, Loop.Entered));
    if (Loop.Sync == LoopSync::Shared || P.Shadow)
      E.require(E.invert(E.both(MayHang, MustEnd)), Obligation::Terminates,
                {Loop.Where, "this loop may never end in one of the runs"});
    if (Value *Cost = cost(); Cost != E.real(0))
      E.require(E.implies(MayHang, isWithinBudget(Cost)), Obligation::Budget,
                {Loop.Where, "the privacy cost may exceed the claim in a run "
                             "that never leaves this loop"});
    return Again;
  }

  void emitLoop(LoopId L) {
    const FlatLoop &Loop = F.Loops[L];
    Value *Runs = P.Original[Loop.Entered];
    if (Loop.Sync == LoopSync::Lockstep)
      P.requireAgreement(
          [&](Run &R) { return P.isSame(R, Loop.Entered); },
          Obligation::SameCourse,
          {Loop.Where, "one run may enter this loop while the other does not"});
    else
      for (Run *R : otherRuns())
        Runs = E.either(Runs, (*R)[Loop.Entered]);

    LLVMContext &Context = M.Body->getContext();
    LoopState State{E.block(),
                    BasicBlock::Create(Context, "loop", E.Result.Body)};
    PendingNotes Notes{{{Note::Loop, unsigned(E.Result.Loops.size())}, {Runs}}};
    E.Result.Loops.push_back(Loop.Where);
    std::vector<NodeId> OuterLeaves =
        P.Shadow ? P.Shadow->Leaves : std::vector<NodeId>();
    carryVariables(L, State, Notes);
    carryGhosts(L, OuterLeaves, State, Notes);
    BranchInst::Create(State.Header, State.Before);
    E.moveTo(State.Header);
    for (auto &[N, Operands] : Notes)
      E.note(std::move(N), Operands);
    if (Loop.Stalls)
      E.note({Note::Stall},
             E.either(P.Original[*Loop.Stalls], P.Aligned[*Loop.Stalls]));

    emitSteps(L);
    Value *Again = emitLatch(Loop, Runs);
    for (Carried &C : State.Values) {
      Value *Next = C.Next();
      C.Phi->addIncoming(Next, E.block());
    }
    BasicBlock *After = BasicBlock::Create(Context, "after", E.Result.Body);
    BranchInst::Create(State.Header, After, Again, E.block());
    E.moveTo(After);
    for (Carried &C : State.Values)
      if (C.Set)
        C.Set(E.select(Runs, C.Phi->getIncomingValue(1),
                       C.Phi->getIncomingValue(0)));
  }

  const Model &M;
  const FlatFunction &F;
  const Templates &Shapes;
  Emitter E;
  Product P;
  NodeSet Moving;
  std::vector<NodeId> Specification;
  Value *Claim = nullptr;
  std::optional<NodeId> ReturnGuard;
};

} // namespace

Instrumented emitInstrumented(const Model &M, const FlatFunction &F,
                              const Templates &Shapes, TemplateLevel Level) {
  Instrumented Result{Level};
  declare(M, F, Shapes, Result);
  Instrumenter(M, F, Shapes, Result).run();
  return Result;
}

} // namespace checkdp
