#include "loop/synthesis/invariant/Observations.h"
#include "loop/kernel/terms/Lemmas.h"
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

Observations::Observations(const Encoding &E,
                           const std::vector<TestCase> &Tests,
                           const HoleValues &Holes)
    : E(E), Rows(E.Cuts.size()) {
  constexpr unsigned MaxRowsPerTest = 32, MaxRows = 800;
  std::vector<Approximate> Table = approximate(Holes);
  std::multimap<unsigned, unsigned> CutsByNote;
  for (unsigned C = 0; C < E.Cuts.size(); ++C)
    CutsByNote.emplace(*E.Cuts[C].NoteId, C);
  std::minstd_rand Random;
  for (const TestCase &Test : Tests) {
    Interpreter &Run = Runs.emplace_back(E.S, Test);
    std::vector<unsigned> Visits(E.Cuts.size());
    Run.run(Table, AnyMultiple, [&](const Instr &I) {
      if (I.Code != Op::Note || (E.S.Tables.Notes[I.Id].Kind == Note::Loop &&
                                 Run.values()[I.Operands[0]] == 0))
        return true;
      auto [First, Last] = CutsByNote.equal_range(I.Id);
      for (auto It = First; It != Last; ++It) {
        // The last state is always kept: it has the largest values.
        bool IsInner = E.Cuts[It->second].Parent.has_value();
        if (++Visits[It->second] >
            (IsInner ? MaxRowsPerTest / 2 : MaxRowsPerTest))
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
    if (size_t Count = OfCut.size(); Count > MaxRows)
      std::erase_if(OfCut,
                    [&](const Row &) { return Random() % Count >= MaxRows; });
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
        Approximate First = Value(Unknown->Args[0]);
        if (displayName(Unknown->Name) != Unknown->Name)
          return unknownAt(R, Unknown, First);
        if (std::optional<Term> Exact = meaningOf(this->E.T, Unknown))
          return Value(*Exact);
        return applyPure(Unknown->Name, First, Value(Unknown->Args.back()));
      });
    }
}

/// Few cells of an array differ, and they are the ones to learn from.
void Observations::aimAtDifference(const Cut &C, Row &R) const {
  constexpr int NumCells = 12;
  for (const Cut::Pair &P : C.Pairs)
    for (int Index = 0;
         P.IsArray && P.IsState && P.Ours != P.Theirs && Index < NumCells;
         ++Index)
      if (unknownAt(R, E.T.subtract(P.Theirs, P.Ours), Index) != 0) {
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
    return At(From.Value) +
           (From.OtherSign ? From.OtherSign * At(From.Other) : 0);
  };
  if (E.Origins.contains(Unknown->Name))
    return Read(Unknown->Name, Argument);
  if (std::optional<unsigned> Column = E.Inputs.columnOf(Unknown)) {
    constexpr int LongestTest = 200;
    Approximate Moved = 0;
    for (int I = 0; I < Argument && I < LongestTest; ++I)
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
