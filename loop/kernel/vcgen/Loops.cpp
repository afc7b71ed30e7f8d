// A loop is either unrolled or cut.

#include "loop/kernel/vcgen/Encoder.h"
#include "pass/rules/LoopHead.h"

namespace checkdp {

void Encoder::runBlocks(BlockId First, BlockId Last) {
  for (BlockId B = First; B <= Last; ++B)
    if (std::optional<BlockId> Latch = Code.Blocks[B].Latch)
      runLoop(std::exchange(B, *Latch));
    else
      runBlock(B);
}

/// Returns whether another iteration follows.
Term Encoder::runIteration(BlockId Header) {
  BlockId Latch = *Code.Blocks[Header].Latch;
  runBlock(Header);
  runBlocks(Header + 1, Latch);
  return termOf(Code.Blocks[Latch].Condition);
}

Term Encoder::unroll(BlockId Header,
                     llvm::function_ref<bool(unsigned, Term)> GoesOn) {
  std::vector<ValueId> Results = Code.usedAfterLoop(Header);
  std::vector<Value> Merged(Results.size());
  Term Outer = Path, Running = T.truth(true);
  for (unsigned Done = 0; Done == 0 || GoesOn(Done, Running); ++Done) {
    std::vector<std::pair<ValueId, Value>> State;
    for (ValueId Phi : Code.phisOf(Header))
      State.emplace_back(Phi,
                         Values[Done ? Code[Phi].next() : Code[Phi].initial()]);
    for (auto [Phi, Next] : State)
      Values[Phi] = Next;
    Path = T.both(Outer, Running);
    Term Again = runIteration(Header);
    for (auto [V, Last] : llvm::zip(Results, Merged))
      Last = Done ? select(Running, Values[V], Last) : Values[V];
    Running = T.both(Running, Again);
  }
  for (auto [V, Last] : llvm::zip(Results, Merged))
    Values[V] = Last;
  Path = Outer;
  return Running;
}

void Encoder::cut(BlockId Header) {
  LoopHead Head = readLoopHead(E.Problem, Header);
  unsigned Index = E.Cuts.size();
  CutPoint Point{Head.Where, T.both(Path, termOf(Head.Entered)),
                 T.nextSerial()};
  // The unknown of another run is its distance, since distances cancel well.
  for (const auto &[Phi, Base, Name] : Head.State) {
    Value Fresh = unknown(Name, Phi);
    Values[Phi] = Base ? add(Values[*Base], Fresh) : Fresh;
    Point.State.push_back({Phi, Base, flat(Fresh)});
  }
  E.Cuts.push_back(std::move(Point));
  E.Statements.push_back({Statement::Enter, nullptr, Index});
  Term Again = T.both(Path, runIteration(Header));

  for (CutPoint::StateVariable &V : E.Cuts[Index].State) {
    bool BaseIsState =
        V.Base && llvm::is_contained(Code.phisOf(Header), *V.Base);
    auto At = [&](ValueId (Instr::*Edge)() const) {
      Term Own = termOf((Code[V.Phi].*Edge)());
      if (!V.Base)
        return Own;
      return T.subtract(
          Own, termOf(BaseIsState ? (Code[*V.Base].*Edge)() : *V.Base));
    };
    V.Initial = At(&Instr::initial);
    V.Next = At(&Instr::next);
  }
  E.Statements.push_back({Statement::Repeat, Again, Index});
  record(Statement::Assume, T.negate(Again));
}

void Encoder::runLoop(BlockId Header) {
  unsigned Count =
      LoopsMet < Given.Unrolled.size() ? Given.Unrolled[LoopsMet++] : 0;
  if (Count == 0)
    return cut(Header);
  Term GoesOn =
      unroll(Header, [Count](unsigned Done, Term) { return Done < Count; });
  record(Statement::Assert, T.negate(GoesOn),
         E.Problem.Tables.Obligations.size() - 1);
}

} // namespace checkdp
