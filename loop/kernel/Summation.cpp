#include "loop/kernel/Summation.h"
#include <algorithm>

namespace checkdp {
namespace {

constexpr size_t MaxThrows = 128;

using Replacements = std::unordered_map<Term, Term>;

/// One way for all the draws to come out.
struct Throw {
  Replacements Samples;
  Term Probability;
};

class Summation {
public:
  explicit Summation(const Encoding &E)
      : E(E), T(E.T), Zero(T.number(0)), One(T.number(1)) {}

  std::optional<Argument> run() {
    for (const Encoding::Output &Out : E.Outputs) {
      Term Seen = T.variable("outcome", Out.Value->Type);
      Matches.push_back(T.implies(Out.Guard, T.equal(Out.Value, Seen)));
    }
    if (E.Outputs.empty())
      return std::nullopt;
    Matches.push_back(
        T.equal(E.Outputs.front().Guard, T.variable("returns", Sort::Bool)));
    unsigned FirstFraction = T.nextSerial();
    std::vector<Throw> Throws{{{}, One}};
    for (const Encoding::Draw &D : E.Draws)
      if (!extend(Throws, D))
        return std::nullopt;
    Term Ours = Zero;
    for (Throw &Way : Throws) {
      Ours = T.add(Ours, T.ite(T.substitute(T.all(Matches), Way.Samples),
                               Way.Probability, Zero));
      for (const Event &Next : E.Events)
        if (Next.Kind == Event::Assert &&
            E.S.Tables.Obligations[Next.Index].isWellFormedness())
          AreValid.push_back(T.substitute(Next.Holds, Way.Samples));
    }
    Term IsValid = T.all(AreValid);
    // What a die shows beyond its face must have simplified away.
    if (!predates(Ours, FirstFraction) || !predates(IsValid, FirstFraction))
      return std::nullopt;
    Term Slack =
        T.subtract(T.multiply(T.exp(E.Claim), onNeighbour(Ours)), Ours);
    return conclude(IsValid, T.atMost(Zero, withoutDenominators(Slack)));
  }

private:
  /// A draw that is not made shows its first face.
  bool extend(std::vector<Throw> &Throws, const Encoding::Draw &D) {
    std::vector<Throw> Longer;
    for (Throw &Way : Throws) {
      Replacements Known = Way.Samples;
      Term Guard = T.substitute(D.Guard, Known),
           Parameter = T.substitute(D.Parameter, Known);
      auto Add = [&](Term Value, Term Mass, bool IsFirst) {
        Mass = T.ite(Guard, Mass, IsFirst ? One : Zero);
        if (Mass->isZero())
          return;
        Longer.push_back({Way.Samples, T.multiply(Way.Probability, Mass)});
        Longer.back().Samples[D.Sample] = Value;
      };
      if (D.Sample->Type == Sort::Int) {
        AreValid.push_back(T.implies(Guard, T.between(Zero, Parameter, One)));
        Add(Zero, T.subtract(One, Parameter), true);
        Add(One, Parameter, false);
        continue;
      }
      const Rational &Faces = Parameter->Constant;
      if (!Parameter->isNumber() || !isWhole(Faces) || Faces < 1 ||
          Faces > MaxThrows)
        return false;
      Term Fraction = T.variable("fraction", Sort::Real);
      T.rely(T.both(T.less(Zero, Fraction), T.less(Fraction, One)));
      for (int Face = 0; Face < Faces; ++Face)
        Add(T.add(T.number(Face), Fraction), T.number(1 / Faces), Face == 0);
    }
    Throws = std::move(Longer);
    return Throws.size() <= MaxThrows;
  }

  /// A positive multiple of `Value`, which is easier to compare with zero.
  Term withoutDenominators(Term Value) {
    TermMap<size_t> Powers;
    std::unordered_set<Term> Seen;
    for (std::vector<Term> Work{Value}; !Work.empty();) {
      Term Part = Work.back();
      Work.pop_back();
      if (Part->Type == Sort::Bool || !Seen.insert(Part).second)
        continue;
      if (Part->Kind == TermKind::Sum || Part->Kind == TermKind::Ite)
        Work.insert(Work.end(), Part->Args.begin(), Part->Args.end());
      std::vector<Term> Factors = factorsOf(Part);
      for (Term Factor : Factors)
        if (Factor->Kind == TermKind::Inverse)
          Powers[Factor->Args[0]] = std::max<size_t>(
              Powers[Factor->Args[0]], std::ranges::count(Factors, Factor));
    }
    for (auto [Divisor, Power] : Powers)
      for (Signs S = T.signsOf(Divisor); !S.Negative && !S.Zero && Power > 0;
           --Power)
        Value = multiplyArms(Value, Divisor);
    return Value;
  }

  /// A sum cancels its inverse only if it reaches each arm of a choice whole.
  Term multiplyArms(Term Value, Term Factor) {
    Linear Parts(Value), Result;
    Result.add(Factor, Parts.Constant);
    for (const auto &[Part, Weight] : Parts.Parts) {
      if (Part->Kind != TermKind::Ite || Part->Cases > MaxThrows) {
        Result.add(T.multiply(Part, Factor), Weight);
        continue;
      }
      Term Then = multiplyArms(Part->Args[1], Factor);
      Result.add(
          T.ite(Part->Args[0], Then, multiplyArms(Part->Args[2], Factor)),
          Weight);
    }
    return T.sum(Result);
  }

  /// `Value` was simplified with what is known of the input, which must hold of
  /// the neighbour too. It does where each input is its own neighbour, but not
  /// under an insertion, which says that one length is the larger.
  Term onNeighbour(Term Value) {
    Replacements Moved;
    for (const Neighbourhood::Unknowns &U : E.Inputs.Inputs)
      if (U.Distance)
        Moved[U.Value] = T.add(U.Value, U.Distance);
    walk({&Value, 1}, [&](Term Cell) {
      std::optional<unsigned> Column = E.Inputs.columnOf(Cell);
      if (!Column || E.Inputs.Inputs[*Column].Moved.empty())
        return;
      Term Index = T.substitute(Cell->Args[0], Moved);
      Moved[Cell] = T.add(T.apply(Cell->Name, Cell->Type, {Index}),
                          E.Inputs.distanceAt(*Column, Index));
    });
    return T.substitute(Value, Moved);
  }

  std::optional<Argument> conclude(Term IsValid, Term IsPrivate) {
    Argument A;
    for (size_t I = 0; I < E.NumPreconditions; ++I)
      if (E.Events[I].Kind == Event::Assume)
        A.Assumptions.push_back(E.Events[I].Holds);
    const Location &Where = E.S.M.Spec.Claim.Where;
    A.Steps = {{"assertion", Where, A.Assumptions.size(), IsValid},
               {"cost", Where, A.Assumptions.size(), IsPrivate}};
    addAxioms(E, A);
    return isValid(T, A) ? std::optional(std::move(A)) : std::nullopt;
  }

  const Encoding &E;
  Terms &T;
  Term Zero, One;
  std::vector<Term> Matches;  ///< That a run gives an arbitrary outcome.
  std::vector<Term> AreValid; ///< The claim and the probabilities.
};

} // namespace

bool maySum(const Subject &S) {
  return S.M.Releases.empty() &&
         std::all_of(S.M.Sites.begin(), S.M.Sites.end(),
                     [](const Site &Draw) {
                       const Distribution &Noise = *Draw.Noise;
                       return Noise.Form == DensityForm::Coin ||
                              Noise.Arguments == ArgumentForm::LowHigh;
                     }) &&
         std::none_of(
             S.M.Outputs.begin(), S.M.Outputs.end(),
             [](const Output &Out) { return Out.Target.isColumn(); }) &&
         std::none_of(S.Code.Values.begin(), S.Code.Values.end(),
                      [](const Instr &I) {
                        return I.Code == Op::Unset || I.Code == Op::Opaque;
                      }) &&
         std::none_of(S.M.Spec.Privates.begin(), S.M.Spec.Privates.end(),
                      [](const PrivateSpec &Spec) {
                        return Spec.Kind->Moves == Adjacency::Insertion;
                      });
}

std::optional<Argument> proveBySummation(const Encoding &E) {
  // The neighbour's preconditions are right only if their loops keep in step,
  // which is asserted before the claim.
  for (size_t I = 0; I < E.Events.size(); ++I)
    if (Event::KindType Kind = E.Events[I].Kind;
        Kind == Event::Repeat ||
        (Kind == Event::Assert && I < E.NumPreconditions))
      return std::nullopt;
  return Summation(E).run();
}

} // namespace checkdp
