// T-While: the distances that the body may change are found as a fixed point
// and carried from one iteration to the next. The body starts by asserting that
// the neighbour's run goes round too.
//
// That would let the neighbour go on after the input's run has left. Here the
// runs must agree at every exit. In a loop that neither draws nor releases they
// need not, as long as the loop is shown to end.

#include "pass/rules/Product.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

class LoopRule {
public:
  LoopRule(Product &P, LoopId L)
      : P(P), E(P.E), F(P.F), L(L), Loop(F.Loops[L]) {}

  void run() {
    Value *Runs = enter();
    LLVMContext &Context = E.block()->getContext();
    Before = E.block();
    Header = BasicBlock::Create(Context, "loop", E.Result.Body);
    Notes = {
        {{Note::Loop, unsigned(E.Result.Loops.size())}, {{Role::Guard, Runs}}}};
    E.Result.Loops.push_back(Loop.Where);
    std::vector<NodeId> OuterLeaves =
        P.Shadow ? P.Shadow->Leaves : std::vector<NodeId>();
    carryVariables();
    carryGhosts(OuterLeaves);
    BranchInst::Create(Header, Before);

    E.moveTo(Header);
    for (auto &[N, Operands] : Notes)
      E.note(std::move(N), Operands);
    if (Loop.Stalls)
      E.note({Note::Stall}, {{Role::Guard, E.either(P.Original[*Loop.Stalls],
                                                    P.Aligned[*Loop.Stalls])}});
    emitSteps(P, L);
    Value *Again =
        Loop.Sync == LoopSync::Free ? leaveApart() : leaveTogether(Runs);
    for (Carried &C : State) {
      Value *Next = C.Next();
      C.Phi->addIncoming(Next, E.block());
    }
    BasicBlock *Latch = E.block();
    BasicBlock *After = BasicBlock::Create(Context, "after", E.Result.Body);
    BranchInst::Create(Header, After, Again, Latch);

    E.moveTo(After);
    for (Carried &C : State)
      if (C.Set)
        C.Set(E.select(Runs, C.Phi->getIncomingValueForBlock(Latch),
                       C.Phi->getIncomingValueForBlock(Before)));
  }

private:
  /// A value that one iteration hands to the next.
  struct Carried {
    PHINode *Phi;
    std::function<Value *()> Next;
    /// For ghost state: sets it, so that a skipped loop can leave it alone.
    std::function<void(Value *)> Set;
  };

  /// Returns whether any run needs the loop.
  Value *enter() {
    Value *Runs = P.Original[Loop.Entered];
    if (Loop.Sync == LoopSync::Lockstep)
      requireSameGuard(
          P, Loop.Entered,
          {Loop.Where, "one run may enter this loop while the other does not"});
    else
      for (Run *R : P.otherRuns())
        Runs = E.either(Runs, (*R)[Loop.Entered]);
    return Runs;
  }

  /// Adds only a phi to the header; the emitter is still before the loop.
  Value *carry(Value *Initial, const Twine &Name, std::function<Value *()> Next,
               std::function<void(Value *)> Set = nullptr) {
    PHINode *Phi = PHINode::Create(Initial->getType(), 2, Name, Header);
    Phi->addIncoming(Initial, Before);
    if (Set)
      Set(Phi);
    State.push_back({Phi, std::move(Next), std::move(Set)});
    return Phi;
  }

  void carryGhost(Value *&Slot, const Twine &Name) {
    carry(
        Slot, Name, [&Slot] { return Slot; }, [&Slot](Value *V) { Slot = V; });
  }

  void carryVariables() {
    for (NodeId Phi : Loop.Phis) {
      const Node &N = F[Phi];
      auto Carry = [&](Run &R, StringRef Suffix) {
        R.set(Phi, carry(R[N.initial()], N.Name + Suffix,
                         [&R, &N] { return R[N.next()]; }));
        return R[Phi];
      };
      Value *Own = Carry(P.Original, "");
      if (!P.Moving[Phi]) {
        for (Run *R : P.otherRuns())
          R->set(Phi, Own);
        Notes.push_back({{Note::Variable, 0, N.Name}, {{Role::Original, Own}}});
        continue;
      }
      Notes.push_back({{Note::Variable, 0, N.Name},
                       {{Role::Original, Own},
                        {Role::Other, Carry(P.Aligned, ".aligned")}}});
      if (!P.Shadow)
        continue;
      Notes.push_back({{Note::Shadow, 0, N.Name},
                       {{Role::Original, Own},
                        {Role::Other, Carry(P.Shadow->Values, ".shadow")}}});
      P.Shadow->Leaves.push_back(Phi);
    }
  }

  void carryGhosts(const std::vector<NodeId> &OuterLeaves) {
    bool MaySwitch = P.Shadow && any_of(F.stepsWithin(L), [&](NodeId N) {
                       return F[N].Code == Op::Draw;
                     });
    for (auto &[Draw, Counter] : P.Counters) {
      bool IsInside = F.contains(L, F[Draw].Loop);
      if (IsInside)
        carryGhost(Counter.Position, "position");
      if (!IsInside && !(MaySwitch && P.Shadow->SumsAtStart.contains(Draw)))
        continue;
      carryGhost(Counter.Sum, "shifts");
      Notes.push_back(
          {{Note::Sum, unsigned(F[Draw].Id)},
           {{Role::Sum, Counter.Sum}, {Role::Scale, scaleOf(P, Counter)}}});
    }
    if (!P.Shadow)
      return;
    carryGhost(P.Shadow->IsValid, "shadow.valid");
    Notes.push_back({{Note::Flag, 0, "shadow_in_step"},
                     {{Role::Guard, P.Shadow->IsValid}}});
    if (!MaySwitch)
      return;
    // A switch in the loop changes aligned values from before the loop too.
    for (NodeId Leaf : OuterLeaves) {
      Value *Phi = carry(
          P.Aligned[Leaf], "carried", [this, Leaf] { return P.Aligned[Leaf]; },
          [this, Leaf](Value *V) { P.Aligned.set(Leaf, V); });
      Notes.push_back({{Note::Carried, 0, F[Leaf].Name},
                       {{Role::Original, P.Original[Leaf]},
                        {Role::Other, Phi},
                        {Role::Shadow, P.Shadow->Values[Leaf]}}});
    }
  }

  Diagnostic goesOnAlone() const {
    return {Loop.Where, "one run may leave this loop while the other goes on"};
  }

  /// Each run must be on its way out. Returns whether any goes round again.
  Value *leaveApart() {
    Value *Again = E.boolean(false);
    SmallVector<Run *, 3> All{&P.Original};
    append_range(All, P.otherRuns());
    for (Run *R : All) {
      Value *Entered = (*R)[Loop.Entered];
      E.require(E.implies(Entered, (*R)[Loop.Progress.value()]),
                Obligation::Terminates, goesOnAlone());
      Again = E.either(Again, E.both(Entered, (*R)[Loop.Again]));
    }
    return Again;
  }

  /// Returns whether the runs go round again.
  Value *leaveTogether(Value *Runs) {
    Value *Again = E.both(Runs, P.Original[Loop.Again]);
    requireAgreement(
        P, [&](Run &R) { return E.implies(Runs, P.isSame(R, Loop.Again)); },
        Obligation::SameCourse, goesOnAlone());
    Value *MayHang = Loop.Progress
                         ? E.both(Again, E.invert(P.Original[*Loop.Progress]))
                         : Again;
    // A run that only keeps another company, or that may yet switch, must end.
    if (Loop.Sync == LoopSync::Shared || P.Shadow) {
      Value *MustEnd = P.Shadow ? E.boolean(true)
                                : E.invert(P.isSame(P.Aligned, Loop.Entered));
      E.require(E.invert(E.both(MayHang, MustEnd)), Obligation::Terminates,
                {Loop.Where, "this loop may never end in one of the runs"});
    }
    requireBudgetIfEndless(P, MayHang, Loop.Where);
    return Again;
  }

  Product &P;
  Emitter &E;
  const FlatFunction &F;
  LoopId L;
  const FlatLoop &Loop;
  BasicBlock *Before = nullptr, *Header = nullptr;
  std::vector<Carried> State;
  /// They wait until all the phis are there.
  std::vector<std::pair<Note, Emitter::Operands>> Notes;
};

} // namespace

void emitLoop(Product &P, LoopId L) { LoopRule(P, L).run(); }

} // namespace checkdp
