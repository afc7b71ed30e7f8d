#include "loop/synthesis/invariant/Observations.h"
#include "loop/synthesis/Limits.h"
#include "loop/synthesis/smt/Evaluator.h"
#include <random>

namespace checkdp {

struct Observations::Row {
  const TestCase *Test;
  const Interpreter *Run;
  std::vector<Approximate> Values;
  int AnyIndex;
  std::optional<Evaluator<Approximate>> Evaluate;
};

Observations::~Observations() = default;

Observations::Observations(const HintedEncoding &E,
                           const std::vector<TestCase> &Tests,
                           const HoleValues &Holes)
    : E(E), Rows(E.Cuts.size()) {

  std::vector<Approximate> Table = approximate(Holes);
  std::multimap<unsigned, unsigned> CutsByNote;
  for (unsigned C = 0; C < E.Cuts.size(); ++C)
    CutsByNote.emplace(E.Cuts[C].NoteId, C);
  std::minstd_rand Random;
  for (const TestCase &Test : Tests) {
    Interpreter &Run = Runs.emplace_back(E.S, Test);
    std::vector<unsigned> Visits(E.Cuts.size());
    Run.run(Table, AnyMultiple, [&](const Instr &I) {
      if (I.Code != Op::Note ||
          (E.S.Tables.Notes[I.Id].Kind == Note::Loop &&
           Run.values()[E.S.Tables.Notes[I.Id].operand(I, Role::Guard)] == 0))
        return true;
      auto [First, Last] = CutsByNote.equal_range(I.Id);
      for (auto It = First; It != Last; ++It) {
        // The last state is always kept: it has the largest values.
        bool IsInner = E.Cuts[It->second].Parent.has_value();
        if (++Visits[It->second] >
            (IsInner ? MaxStatesPerTest / 2 : MaxStatesPerTest))
          Rows[It->second].pop_back();
        constexpr int Indices[] = {0, 1, 2, 0, 1, 3, -1, 5};
        Rows[It->second].push_back({&Test, &Run, Run.values(),
                                    Indices[Random() % std::size(Indices)]});
      }
      return true;
    });
  }
  // Inner loops see far more states than a guess needs.
  for (std::deque<Row> &OfCut : Rows)
    if (size_t Count = OfCut.size(); Count > MaxStates)
      std::erase_if(OfCut,
                    [&](const Row &) { return Random() % Count >= MaxStates; });
  for (unsigned C = 0; C < E.Cuts.size(); ++C)
    for (Row &R : Rows[C]) {
      if (Random() % 2)
        aimAtDifference(E.Cuts[C], R);
      R.Evaluate.emplace([this, &R](Term Unknown, Evaluator<Approximate> &Value)
                             -> std::optional<Approximate> {
        if (Unknown->Kind == TermKind::Variable)
          return unknownAt(R, Unknown, 0);
        if (Unknown->Kind != TermKind::Apply)
          return std::nullopt;
        Approximate First = Value(Unknown->Args.front());
        if (Unknown->Name.find(NameSuffix) != std::string::npos)
          return unknownAt(R, Unknown, First);
        if (Unknown->Operation == Op::Wrap)
          return Value(
              this->E.T.wrapExactly(Unknown->left(), Unknown->range()));
        Approximate Last = Value(Unknown->Args.back());
        return Unknown->Operation
                   ? divideWhole(*Unknown->Operation, First, Last)
                   : applyPure(Unknown->Function, First, Last);
      });
    }
}

/// Few cells of an array differ, and they are the ones to learn from.
void Observations::aimAtDifference(const HintedCut &C, Row &R) const {
  constexpr int NumCells = 12;
  for (const HintedCut::Pair &P : C.Pairs)
    for (int Index = 0;
         P.IsArray && P.IsState && P.Original != P.Other && Index < NumCells;
         ++Index)
      if (unknownAt(R, E.T.subtract(P.Other, P.Original), Index) != 0) {
        R.AnyIndex = Index;
        return;
      }
}

bool Observations::areFromOneTest(unsigned CutIndex, size_t First,
                                  size_t Second) const {
  return Rows[CutIndex][First].Test == Rows[CutIndex][Second].Test;
}

Approximate Observations::unknownAt(const Row &R, Term Unknown,
                                    Approximate Argument) const {
  auto Read = [&](const std::string &Name, Approximate Index) {
    const Origin &From = E.Origins.at(Name);
    auto At = [&](ValueId V) {
      return isArray(E.S.Code[V].Type) ? R.Run->read(R.Values[V], Index)
                                       : R.Values[V];
    };
    return At(From.Value) + (From.Plus ? At(*From.Plus) : 0) -
           (From.Minus ? At(*From.Minus) : 0);
  };
  if (E.Origins.contains(Unknown->Name))
    return Read(Unknown->Name, Argument);
  if (std::optional<unsigned> Column = E.Inputs.columnOf(Unknown)) {

    Approximate Moved = 0;
    for (int I = 0; I < Argument && I < MaxTestCells; ++I)
      Moved += std::fabs(Read(E.Inputs.Inputs[*Column].Moved, I));
    return Moved;
  }
  for (size_t Rule = 0; Rule < E.Inputs.Rules.size(); ++Rule)
    if (E.Inputs.Rules[Rule].Position == Unknown)
      return Approximate(R.Test->Positions[Rule]);
  return R.AnyIndex;
}

const std::vector<double> &Observations::valuesOf(unsigned CutIndex,
                                                  Term Value) {
  auto [It, IsNew] = Columns.try_emplace({CutIndex, Value->Id});
  if (IsNew)
    for (Row &R : Rows[CutIndex])
      It->second.push_back(double((*R.Evaluate)(Value)));
  return It->second;
}

} // namespace checkdp
