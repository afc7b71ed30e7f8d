// Follows a program's control flow. A branch that depends on a draw is taken
// both ways, under guards, and the two sides are merged where they meet. Blocks
// run in order and each loop pass by pass, so counters stay concrete.

#include "loop/probability/OperationRunner.h"
#include "llvm/ADT/SmallVector.h"
#include <algorithm>

namespace checkdp::exact {
namespace {

/// A set of the sides of branches, of which no two hold together. Sides 2k and
/// 2k + 1 belong to one branch; side 0 always holds.
using Guard = llvm::SmallVector<unsigned, 2>;

class Executor {
public:
  Executor(const Mechanism &Of, const RunOptions &Options, SymbolicRun &R,
           Fuel &Work)
      : Of(Of), Options(Options), R(R), G(R.Exprs), Work(Work),
        Effects(Of, Options, R, Work), Arrivals(Of.Code.Blocks.size()),
        Exits(Of.Loops.size()) {}

  void run() {
    Arrivals[0].push_back({{0}, 1, {}});
    runPass(0);
  }

private:
  struct Side {
    Expr Holds;
    Guard Parent;
  };

  /// An edge that has been taken, with the values that it gives to the phis.
  struct Arrival {
    Guard When;
    Expr Holds;
    llvm::SmallVector<Expr, 6> Values;
  };

  struct Exit {
    BlockId To;
    size_t Position; ///< Among the arrivals there.
    Arrival Escaping;
  };

  bool isOver() const {
    return R.Failure ||
           (Options.OnlySpecification && Effects.knowsSpecification());
  }

  size_t privateRecords() const {
    int64_t Most = 0;
    for (const SymbolicRun::Private &P : R.Privates)
      if (P.Length.kind() == Expr::Small)
        Most = std::max(Most, P.Length.payload());
    return Most;
  }

  /// Adds a side to a guard. Both sides of a branch become what came before
  /// it, so that code after an `if` does not depend on its condition.
  void include(Guard &Into, unsigned Added) const {
    auto *Other = std::ranges::find(Into, Added ^ 1);
    if (Other == Into.end()) {
      Into.push_back(Added);
      return;
    }
    Into.erase(Other);
    for (unsigned Earlier : Sides[Added].Parent)
      include(Into, Earlier);
  }

  Guard unite(const std::vector<Arrival> &All) const {
    Guard United = All.front().When;
    for (size_t I = 1; I < All.size(); ++I)
      for (unsigned Added : All[I].When)
        include(United, Added);
    return United;
  }

  Expr exprOf(const Guard &When) {
    Expr Any = Sides[When.back()].Holds;
    for (size_t I = When.size() - 1; I-- > 0;)
      Any = G.either(Sides[When[I]].Holds, Any);
    return Any;
  }

  /// Value K of whichever arrival holds. The earliest is tested first.
  Expr choose(const std::vector<Arrival> &All, size_t K) {
    size_t Before = G.size();
    Expr Value = All.back().Values[K];
    for (size_t I = All.size() - 1; I-- > 0;)
      Value = Effects.merge(All[I].Holds, All[I].Values[K], Value);
    Work.spend(2 * (G.size() - Before));
    return Value;
  }

  void takeEdge(BlockId From, BlockId To, const Guard &When, Expr Holds) {
    for (unsigned L = Of.LoopOf[From]; !Of.Loops[L].Contains[To];
         L = Of.Loops[L].Parent) {
      Exit &Left =
          Exits[L].emplace_back(Exit{To, Arrivals[To].size(), {When, Holds}});
      for (ValueId V : Of.Loops[L].Escaping)
        Left.Escaping.Values.push_back(Effects.Values[V]);
    }
    Arrival &Edge = Arrivals[To].emplace_back(Arrival{When, Holds});
    for (ValueId V : Of.Code.Blocks[To].Body) {
      const Instr &Phi = Of.Code[V];
      if (Phi.Code != Op::Phi)
        break;
      auto K = std::ranges::find(Phi.Incoming, From) - Phi.Incoming.begin();
      assert(K < std::ssize(Phi.Incoming) && "a phi covers every edge");
      Edge.Values.push_back(Effects.Values[Phi.Operands[K]]);
    }
  }

  void branch(BlockId From, const Guard &When, Expr Holds) {
    const Block &B = Of.Code.Blocks[From];
    Expr Condition = B.Successors.size() == 2 ? Effects.Values[B.Condition] : 1;
    if (Condition.isConstant()) {
      takeEdge(From, B.Successors[Condition == 0 ? 1 : 0], When, Holds);
      return;
    }
    // This never holds, but finding that out evaluates the condition. A value
    // from outside matters only to what goes on to depend on the branch.
    if (G[Condition].MayBeUndefined)
      Effects.fault(G.both(Holds, G.both(Condition, G.negation(Condition))),
                    "a branch depends on a value that is not known");
    for (unsigned K = 0; K < 2; ++K) {
      if (!Of.Loops[Of.LoopOf[From]].Contains[B.Successors[K]])
        R.LoopTests.emplace_back(Condition, K == 1);
      Expr Taken = G.both(Holds, K == 0 ? Condition : G.negation(Condition));
      Sides.push_back({Taken, When});
      takeEdge(From, B.Successors[K], {static_cast<unsigned>(Sides.size()) - 1},
               Taken);
    }
    Work.spend(8);
  }

  void runBlock(BlockId Id) {
    std::vector<Arrival> &All = Arrivals[Id];
    const Block &B = Of.Code.Blocks[Id];
    Guard When = unite(All);
    Expr Holds = All.size() == 1 ? All[0].Holds : exprOf(When);
    size_t Phis = All[0].Values.size();
    for (size_t K = 0; K < Phis; ++K)
      Effects.Values[B.Body[K]] = choose(All, K);
    All.clear();
    for (size_t K = Phis; K < B.Body.size() && !isOver(); ++K)
      Effects.perform(B.Body[K], Holds);
    if (!Work.spend(1) || G.depth() > MaxExprDepth)
      Effects.fail("the function runs for too long");
    if (!isOver() && !B.Successors.empty())
      branch(Id, When, Holds);
  }

  void runPass(unsigned L) {
    for (BlockId B : Of.Loops[L].Steps) {
      if (isOver() || Arrivals[B].empty())
        continue;
      if (Of.LoopOf[B] == L)
        runBlock(B);
      else
        runLoop(Of.LoopOf[B]);
    }
  }

  /// Sends the draws on which a loop goes on out through its latest exit, so
  /// that what follows stays independent of it.
  void cut(unsigned L, const Guard &Remainder) {
    R.Cuts.push_back(
        {exprOf(Remainder), G.Where, "a loop is too likely to go on for long"});
    assert(!Exits[L].empty() && "only a loop that may be left is cut");
    const Exit &Last = Exits[L].back();
    Arrival &Edge = Arrivals[Last.To][Last.Position];
    for (unsigned Added : Remainder)
      include(Edge.When, Added);
    Edge.Holds = exprOf(Edge.When);
  }

  void runLoop(unsigned L) {
    const Loop &Body = Of.Loops[L];
    std::vector<Arrival> &Entries = Arrivals[Body.Steps.front()];
    for (unsigned Passes = 0; !Entries.empty() && !isOver();) {
      size_t ExitsBefore = Exits[L].size();
      runPass(L);
      if (Exits[L].size() > ExitsBefore && !Entries.empty() &&
          ++Passes >= Options.Unroll + privateRecords()) {
        cut(L, unite(Entries));
        Entries.clear();
      }
    }
    std::vector<Arrival> All;
    for (Exit &Left : Exits[L])
      All.push_back(std::move(Left.Escaping));
    Exits[L].clear();
    for (size_t K = 0; K < Body.Escaping.size() && !All.empty(); ++K)
      Effects.Values[Body.Escaping[K]] = choose(All, K);
  }

  const Mechanism &Of;
  const RunOptions &Options;
  SymbolicRun &R;
  ExprPool &G;
  Fuel &Work;
  OperationRunner Effects;
  std::vector<Side> Sides = {{1, {}}, {0, {}}};
  std::vector<std::vector<Arrival>> Arrivals; ///< By block.
  std::vector<std::vector<Exit>> Exits;       ///< By loop.
};

} // namespace

SymbolicRun execute(const Mechanism &Of, InputReader Reader,
                    const RunOptions &Options, Fuel &Work) {
  SymbolicRun R;
  R.Exprs = Of.Constants;
  R.Exprs.MayAssumeTypical = Options.IsForCounterexample;
  R.Reader = std::move(Reader);
  Executor(Of, Options, R, Work).run();
  if (!R.Failure && R.Claim == Expr())
    R.Failure = obstacleAt(R.Exprs.Where, "the claim is never reached");
  return R;
}

} // namespace checkdp::exact
