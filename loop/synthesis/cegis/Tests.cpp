#include "loop/synthesis/cegis/Tests.h"
#include "loop/synthesis/Limits.h"
#include "loop/synthesis/cegis/Interpreter.h"
#include "pass/print/Describe.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Function.h"
#include <algorithm>
#include <random>

namespace checkdp {
namespace {

int64_t toIndex(const Rational &Value) {
  mpz_class Whole = floorOf(Value);
  return Whole.fits_slong_p() ? Whole.get_si() : -1;
}

class TestGenerator {
public:
  TestGenerator(const Sketch &S, const ProofCase &Case)
      : S(S), Case(Case), Holes(S.Holes.size()) {
    for (const Instr &I : S.Code.Values)
      if (isComparison(I.Code))
        for (ValueId V : I.Operands)
          if (S.Code[V].Code == Op::Const && abs(S.Code[V].Constant) > 2 &&
              abs(S.Code[V].Constant) < 1e9)
            Landmarks.push_back(S.Code[V].Constant);
    for (const Instr &I : S.Code.Values)
      if (I.Code == Op::Read && S.Code[I.index()].Code == Op::Const &&
          S.Code[I.index()].Constant >= PublicCells &&
          I.array() < S.Code.NumArguments &&
          S.Tables.Parameters[I.array()].Kind == Parameter::Value)
        PublicCells = toIndex(S.Code[I.index()].Constant) + 1;
    for (const Note &N : S.Tables.Notes)
      DrawsInLoop |= N.Kind == Note::Sum;
    Current.Arguments.resize(S.Code.NumArguments);
    Current.Positions.resize(Case.Directions.size());
    for (unsigned R = 0; R < Case.Directions.size(); ++R)
      HasRecords |= !S.relation(R).HasBound;
    for (ValueId V = 0; V < S.Code.NumArguments; ++V)
      if (isScalarInput(V)) {
        Current.Arguments[V][0] = 1;
        HasNamedLength |= isLength(S.Tables.Parameters[V].Index);
      }
  }

  std::vector<TestCase> run(const TestCase *Seed) {
    if (Seed)
      Current = *Seed;
    std::multimap<size_t, TestCase> ByLength;
    for (size_t I = 0; I < MaxTests && (I < 4 || !ByLength.empty()); ++I) {
      Size = sizeOf(I);
      Serial = int(I);
      // Most inputs leave a loop early, but the costly ones stay in it.
      std::optional<TestCase> Longest;
      Interpreter::Extent Most;
      for (int Tries = Size > 4 && I % 2 ? 6 : 1; Tries > 0 && advance();
           --Tries) {
        Interpreter::Extent Run = Interpreter(S, Current).extent();
        if (!Longest || Run.Draws > Most.Draws) {
          Longest = Current;
          Most = Run;
        }
        if (Run.Draws >= size_t(Size) || !DrawsInLoop)
          break;
      }
      if (Longest)
        ByLength.emplace(Most.Iterations, std::move(*Longest));
    }
    std::vector<TestCase> Tests;
    for (auto &[Length, Test] : ByLength)
      Tests.push_back(std::move(Test));
    return Tests;
  }

private:
  bool advance() {
    for (size_t Attempt = 0; Attempt < MaxTestAttempts; ++Attempt) {
      // Changing less each time keeps to a narrow precondition.
      TestCase Test = varyScalars(Attempt < 8 ? 1 : unsigned(Attempt / 4));
      if (complete(Test, /*MayMove=*/Attempt + 4 < MaxTestAttempts)) {
        Current = std::move(Test);
        return true;
      }
    }
    return false;
  }

  /// The same on every platform, which the standard's distributions are not.
  int below(int64_t Limit) { return int(Random() % uint64_t(Limit)); }
  bool oneIn(unsigned N) { return below(N) == 0; }
  template <typename T> T pick(std::initializer_list<T> Choices) {
    return Choices.begin()[below(int64_t(Choices.size()))];
  }

  bool isScalarInput(ValueId V) const {
    return S.Tables.Parameters[V].Kind == Parameter::Value &&
           !isArray(S.Code[V].Type);
  }

  int sizeOf(size_t Index) {
    if (Index + MaxLongTests < MaxTests)
      return Index % 32 == 15 ? 0 : 1 + int(Index * Index / 1800);
    // The longest differ, so that no bound on them looks like an invariant.
    if (Landmarks.empty() || Index % 4)
      return 8 + int(Index + MaxLongTests - MaxTests);
    return int(std::clamp(landmark().get_d() + 2, 9.0, double(MaxTestCells)));
  }

  const Rational &landmark() {
    return Landmarks[below(int64_t(Landmarks.size()))];
  }

  static Rational fit(const Rational &Value, const Input &In) {
    if (In.Type == Sort::Real || In.Type == Sort::RealArray)
      return Value;
    Rational Whole(truncOf(Value));
    if (!In.Range.Bits)
      return Whole;
    if (!In.Range.IsSigned)
      Whole = abs(Whole);
    return std::clamp(Whole, Rational(In.Range.min()),
                      Rational(In.Range.max()));
  }

  Rational quarters(int Spread) {
    return Rational(below(8 * Spread + 1) - 4 * Spread) / 4;
  }

  bool isLength(unsigned InputIndex) const {
    std::string Name = S.M.Inputs[InputIndex].Source.str();
    return std::any_of(S.M.Spec.Privates.begin(), S.M.Spec.Privates.end(),
                       [&](const PrivateSpec &P) { return P.Length == Name; });
  }

  Rational scalar(unsigned InputIndex) {
    const Input &In = S.M.Inputs[InputIndex];
    if (isLength(InputIndex))
      return fit(Size, In);
    if (!Landmarks.empty() && oneIn(5))
      return fit(landmark() + pick({-1, 0, 0, 1}), In);
    // No two tests share an outlier, so no bound that rests on one is
    // confirmed.
    if (Serial >= int(MaxTests) / 4 && oneIn(6)) {
      Rational Large = In.Type == Sort::Int ? Rational(6 + Serial / 4)
                                            : Rational(16 + Serial) / 4;
      return fit(In.Type == Sort::Real && oneIn(3)
                     ? Rational(1 / Large)
                     : Rational(Large * pick({1, 1, -1})),
                 In);
    }
    if (In.Type == Sort::Int)
      return fit(oneIn(!HasNamedLength ? 2
                       : Size > 4      ? 4
                                       : 8)
                     ? Size
                     : pick({1, 1, 1, 2, 2, 3, 4, 0, -1, -2}),
                 In);
    return pick({1.0, 0.5, 2.0, 0.25, 3.0, 1.5, 0.0, -1.0, -2.0});
  }

  TestCase varyScalars(unsigned Rarity) {
    TestCase Test{std::vector<Cells>(S.Code.NumArguments), Current.Positions,
                  Serial};
    for (ValueId V = 0; V < S.Code.NumArguments; ++V) {
      unsigned Index = S.Tables.Parameters[V].Index;
      if (isScalarInput(V))
        Test.Arguments[V][0] =
            oneIn(Rarity) || (isLength(Index) && (Rarity < 6 || oneIn(2)))
                ? scalar(Index)
                : Current.Arguments[V][0];
      else if (S.Tables.Parameters[V].Kind == Parameter::Value && Rarity > 4)
        Test.Arguments[V] = Current.Arguments[V];
    }
    return Test;
  }

  Rational cell(const Input &In) {
    if (In.Range.Bits == 1)
      return below(2);
    if (oneIn(Wildness))
      return fit(!Landmarks.empty() && oneIn(2)
                     ? Rational(landmark() + pick({-1, 0, 1}))
                     : Rational(pick({-1, 1}) *
                                pick({8, 4096 + Serial, 4096 + Serial})),
                 In);
    return fit(Level + (IsCalm && Size > 4 && !HasRecords
                            ? Rational(0)
                            : quarters(In.Type == Sort::IntArray ? 3 : 1)),
               In);
  }

  struct Limits {
    int64_t Length = 0;
    Rational Bound;
  };

  /// Runs the specification alone. Fails if a precondition does.
  std::optional<std::vector<Limits>> limitsOf(const TestCase &Test) {
    std::vector<Limits> Rules(Case.Directions.size());
    Interpreter Run(S, Test);
    Interpreter::Ending End = Run.run(Holes, 1, [&](const Instr &I) {
      if (I.Code == Op::Private) {
        auto ValueOf = [&](ValueId V) { return double(Run.values()[V]); };
        Rules[I.Id] = {
            int64_t(std::clamp(ValueOf(I.length()), -1.0, 1e9)),
            simplestFraction(std::clamp(ValueOf(I.bound()), 0.0, 1e18))};
      }
      return I.Code != Op::Claim;
    });
    for (size_t R = 0; R < Rules.size(); ++R)
      if (Rules[R].Length < 0 || (S.relation(R).Moves == Adjacency::Insertion &&
                                  Rules[R].Length + Case.Directions[R] < 0))
        return std::nullopt;
    return End == Interpreter::Rejected ? std::nullopt : std::optional(Rules);
  }

  /// A move within the bound, most often to one of its ends.
  Rational move(const Rational &From, const Rational &Bound, int Direction,
                const Input &In) {
    int Sign = Direction ? Direction : Trend ? Trend : pick({-1, 1});
    Rational Step = Bound * Sign * (IsExtreme ? 1 : pick({1.0, 1.0, 0.5, 0.0}));
    if (In.Type == Sort::Int || In.Type == Sort::IntArray)
      Step = truncOf(Step);
    return fit(From + Step, In) == From + Step ? Step : 0;
  }

  Cells moveColumn(Cells &Values, const Input &In, const Limits &Rule,
                   int64_t Position) {
    const Relation &Kind = S.relation(*In.Private);
    int Direction = Case.Directions[*In.Private];
    int64_t End = std::min(Rule.Length * In.Stride, MaxTestCells);
    int64_t Begin = S.M.FixedRecords[*In.Private] * In.Stride;
    int64_t First = Position * In.Stride, Last = First + In.Stride;
    Cells Distances;
    switch (Kind.Moves) {
    case Adjacency::Scalar:
    case Adjacency::Each:
    case Adjacency::One:
    case Adjacency::Summed:
      break;
    case Adjacency::Insertion:
      int64_t Slide = Direction * In.Stride;
      for (int64_t I = First; Direction && I < End + Slide; ++I)
        Distances[I] =
            (Direction > 0 && I < Last ? cell(In) : Values[I - Slide]) -
            Values[I];
      return Distances;
    }
    Rational Left = Rule.Bound;
    for (int64_t I = Begin; I < End; ++I) {
      bool IsChosen = I >= First && I < Last;
      if (!Kind.HasBound && IsChosen)
        Distances[I] = cell(In) - Values[I];
      else if (Kind.Moves == Adjacency::Each || IsChosen)
        Distances[I] = move(Values[I], Left, Direction, In);
      else if (Kind.Moves == Adjacency::Summed && I < First && oneIn(2))
        Left -= abs(Distances[I] = move(Values[I], Left / 2, 0, In));
    }
    return Distances;
  }

  void fillColumn(Cells &Values, const Input &In, int64_t Count) {
    for (int64_t I = 0; I < std::min(Count, MaxTestCells); ++I)
      if (!Values.contains(I))
        Values[I] = cell(In);
  }

  /// These are often thresholds, which the data must be able to stay clear of.
  void fillPublicColumn(Cells &Values, const Input &In) {
    int Offset = In.Type == Sort::RealArray && IsCalm ? pick({-8, 8}) : 0;
    Level += Offset;
    fillColumn(Values, In, std::max<int64_t>(PublicCells, Size + 1));
    Level -= Offset;
  }

  Rational sample(const Distribution &Noise, int Drift, bool IsOneSided) {
    switch (Noise.Shift) {
    case ShiftRule::Flip:
      return below(2);
    case ShiftRule::Fixed:
      return Rational(below(5)) / 16;
    case ShiftRule::BothWays:
    case ShiftRule::Upward:
      break;
    }
    if (Noise.isWhole())
      return Drift + below(5) - 2;
    return Drift +
           (IsOneSided ? abs(quarters(2)) : quarters(2)) / (IsCalm ? 8 : 1);
  }

  void fillSamples(Cells &Stream, const Distribution &Noise) {
    bool IsOneSided = !Noise.Pieces.empty() && Noise.Pieces.front().Low;
    // Noise can steer any test, whatever the data and the thresholds are.
    int Drift = oneIn(Size > 4 ? 2 : 4)
                    ? below(2 * Size + 4) * (IsOneSided ? 1 : pick({-1, 1}))
                    : 0;
    for (int64_t I = 0; I < TestCase::StreamLength; ++I)
      Stream[I] = sample(Noise, Drift, IsOneSided);
  }

  void fillDistance(TestCase &Test, ValueId V, const std::vector<Limits> &Rules,
                    bool MayMove) {
    const Input &In = S.M.Inputs[S.Tables.Parameters[V].Index];
    Cells &Values = Test.Arguments[V - 1];
    if (!In.Private || In.IsLength)
      return;
    const Limits &Rule = Rules[*In.Private];
    if (!isArray(In.Type)) {
      Test.Arguments[V][0] = MayMove ? move(Values[0], Rule.Bound,
                                            Case.Directions[*In.Private], In)
                                     : 0;
      return;
    }
    fillColumn(Values, In, (Rule.Length + 1) * In.Stride);
    Test.Arguments[V] =
        moveColumn(Values, In, Rule, Test.Positions[*In.Private]);
  }

  void choosePositions(TestCase &Test, const std::vector<Limits> &Rules) {
    for (size_t R = 0; R < Rules.size(); ++R) {
      bool Grows =
          S.relation(R).Moves == Adjacency::Insertion && Case.Directions[R] > 0;
      int64_t Count =
          std::clamp<int64_t>(Rules[R].Length + Grows, 1, MaxTestCells);
      Test.Positions[R] =
          std::max<int64_t>(Size > 8 && !oneIn(3) ? Count - 1 : below(Count),
                            S.M.FixedRecords[R]);
    }
  }

  /// Adds arrays, distances and samples to a test that has its scalars.
  bool complete(TestCase &Test, bool MayMove) {
    IsCalm = oneIn(Size > 4 ? 2 : 4);
    Level = pick({0, 0, 0, 1, 6, -6, Size > 3 ? -6 : 0, Size > 3 ? 6 : 0});
    Wildness = HasRecords ? pick({1, 2, 6, 1000})
               : IsCalm   ? 1000
                          : pick({2, 6, 1000, 1000});
    Trend = pick({0, 0, 1, -1});
    IsExtreme = !oneIn(3);
    const std::vector<Parameter> &Parameters = S.Tables.Parameters;
    for (ValueId V = 0; V < Parameters.size(); ++V) {
      if (Parameters[V].Kind == Parameter::PassesPublicGuard)
        Test.Arguments[V][0] = Case.PassesPublicGuard;
      if (!Parameters[V].isInput())
        continue;
      const Input &In = S.M.Inputs[Parameters[V].Index];
      if (Parameters[V].Kind == Parameter::Distance && In.IsLength)
        Test.Arguments[V][0] = Case.Directions[In.Private.value_or(0)];
      else if (isArray(In.Type) && !In.Private)
        fillPublicColumn(Test.Arguments[V], In);
    }
    std::optional<std::vector<Limits>> Rules = limitsOf(Test);
    if (!Rules)
      return false;
    choosePositions(Test, *Rules);
    for (ValueId V = 0; V < Parameters.size(); ++V)
      if (Parameters[V].Kind == Parameter::Distance)
        fillDistance(Test, V, *Rules, MayMove);
    if (!limitsOf(Test))
      return false;
    for (ValueId V = 0; V < Parameters.size(); ++V) {
      unsigned Index = Parameters[V].Index;
      if (Parameters[V].Kind == Parameter::Samples)
        fillSamples(Test.Arguments[V], *S.M.Sites[Index].Noise);
      if (Parameters[V].Kind != Parameter::Gap)
        continue;
      int64_t Original =
          Case.Directions[Index] > 0 ? Test.Positions[Index] : -1;
      Test.Arguments[V][0] = Original;
      Test.Arguments[V + 1][0] =
          (Case.Directions[Index] < 0 ? Test.Positions[Index] : -1) - Original;
    }
    return true;
  }

  const Sketch &S;
  const ProofCase &Case;
  std::vector<Approximate> Holes;
  std::vector<Rational> Landmarks; ///< Constants that the code compares with.
  std::mt19937_64 Random;
  TestCase Current;
  int64_t PublicCells = 8;
  bool HasNamedLength = false, DrawsInLoop = false;
  bool HasRecords = false; ///< Only their extremes show what one can change.

  // The character of the test at hand.
  int Serial = 0, Size = 1, Level = 0, Trend = 0;
  unsigned Wildness = 1;
  bool IsExtreme = true, IsCalm = false;
};

} // namespace

std::vector<TestCase> generateTests(const Sketch &S, const ProofCase &Case,
                                    const TestCase *Seed) {
  return TestGenerator(S, Case).run(Seed);
}

TestCase testFromModel(const HintedEncoding &E, std::span<const Term> Formulas,
                       Evaluator<Rational> &Model) {
  TestCase Test{std::vector<Cells>(E.S.Code.NumArguments)};
  for (const Neighbourhood::Rule &R : E.Inputs.Rules)
    Test.Positions.push_back(R.Position ? toIndex(Model(R.Position)) : 0);
  for (ValueId V = 0; V < E.S.Code.NumArguments; ++V) {
    const Parameter &P = E.S.Tables.Parameters[V];
    if (P.Kind == Parameter::Gap || P.Kind == Parameter::GapDistance)
      Test.Arguments[V][0] = Model(E.Inputs.gap(P));
    else if (P.Kind == Parameter::PassesPublicGuard)
      Test.Arguments[V][0] = E.Inputs.Case.PassesPublicGuard;
    else if (P.isInput() && !isArray(E.S.Code[V].Type))
      Test.Arguments[V][0] =
          Model(P.Kind == Parameter::Value ? E.Inputs.Inputs[P.Index].Value
                                           : E.Inputs.Inputs[P.Index].Distance);
  }
  for (Parameter::KindType Kind : {Parameter::Value, Parameter::Distance})
    walk(Formulas, [&](Term Cell) {
      std::optional<unsigned> Column = E.Inputs.columnOf(Cell);
      if (!Column)
        return;
      const Neighbourhood::Unknowns &U = E.Inputs.Inputs[*Column];
      if (Cell->Name != (Kind == Parameter::Value ? U.Cells : U.Moved))
        return;
      ValueId V = E.Origins.at(U.Cells).Value;
      int64_t Index = toIndex(Model(Cell->operand()));
      if (Kind == Parameter::Value)
        Test.Arguments[V][Index] = Model(Cell);
      else
        Test.Arguments[V + 1][Index] =
            Model(Cell) - (U.MovedIsValue ? Test.Arguments[V][Index] : 0);
    });
  // A draw that is skipped leaves its position to the next one.
  for (const DrawnSample &Sample : E.Samples)
    if (Model.holds(Sample.Path))
      Test.Arguments[Sample.Stream][toIndex(Model(Sample.Position))] =
          Model(Sample.Value);
  return Test;
}

Neighbours neighboursOf(const Sketch &S, const TestCase &Test) {
  Neighbours Result{Valuation(S.M.Inputs.size()), Valuation(S.M.Inputs.size())};
  for (ValueId V = 0; V < S.Code.NumArguments; ++V) {
    const Parameter &P = S.Tables.Parameters[V];
    if (P.Kind == Parameter::Value)
      Result.First[P.Index] = Result.Second[P.Index] = Test.Arguments[V];
    else if (P.Kind == Parameter::Distance)
      for (const auto &[Index, Distance] : Test.Arguments[V])
        Result.Second[P.Index][Index] += Distance;
  }
  return Result;
}

std::string describeTest(const Sketch &S, const TestCase &Test) {
  constexpr size_t ShownCells = 6;
  std::string Text;
  for (auto [Argument, Given] :
       llvm::zip(S.Tables.Body->args(), Test.Arguments)) {
    if (Given.empty())
      continue;
    std::vector<std::string> Shown;
    for (const auto &[Index, Number] : Given)
      if (Shown.size() < ShownCells)
        Shown.push_back("[" + std::to_string(Index) + "] " + describe(Number));
    Text += (Text.empty() ? "" : ", ") + Argument.getName().str() + " = ";
    if (isArray(S.Code[Argument.getArgNo()].Type))
      Text += "{" + llvm::join(Shown, ", ") +
              (Given.size() > ShownCells ? ", ...}" : "}");
    else
      Text += describe(Given.begin()->second);
  }
  return Text;
}

HoleValues guessedHoles(const Sketch &S) {
  HoleValues Holes;
  for (const Hole &H : S.Holes)
    Holes.emplace_back(H.Guess);
  return Holes;
}

} // namespace checkdp
