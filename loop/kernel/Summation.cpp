// A proof by summation. The probability of an outcome is written out as a sum
// over all throws, with the inputs and the level left as unknowns.

#include "loop/kernel/Conditions.h"
#include "loop/kernel/Limits.h"

namespace checkdp {
namespace {

/// Whether its draws are equally likely anywhere from zero to the parameter.
bool isUniform(const Distribution &Noise) {
  return Noise.Form == DensityForm::Pieces &&
         llvm::all_of(Noise.Pieces, [](const DensityPiece &P) {
           return P.Low == 0 && P.High == 1 && P.Rate == 0;
         });
}

/// One way for all the draws to come out.
struct Throw {
  Substitution Samples;
  Term Probability;
};

class Summation {
public:
  explicit Summation(const Encoding &E)
      : E(E), T(E.T), Zero(T.number(0)), One(T.number(1)) {}

  std::optional<VerificationConditions> run(MultiplierSearch Multipliers) {
    for (size_t I = 0; I < E.NumPreconditions; ++I)
      VCs.Assumptions.push_back(E.Statements[I].Holds);
    for (const Encoding::Output &Out : E.Outputs) {
      Term Seen = T.variable("outcome", Out.Value->Type);
      Matches.push_back(T.implies(Out.Guard, T.equal(Out.Value, Seen)));
    }
    Matches.push_back(
        T.equal(E.Outputs.front().Guard, T.variable("returns", Sort::Bool)));
    unsigned FirstFraction = T.nextSerial();
    std::vector<Throw> Throws{{{}, One}};
    for (const Encoding::Draw &D : E.Draws)
      if (!extend(Throws, D))
        return std::nullopt;
    Term Own = Zero;
    for (Throw &Way : Throws) {
      Own = T.add(Own, T.ite(T.substitute(T.all(Matches), Way.Samples),
                             Way.Probability, Zero));
      for (const Statement &Next : E.Statements)
        if (isOfOneRun(Next))
          AreValid.push_back(T.substitute(Next.Holds, Way.Samples));
    }
    Term IsValid = T.all(AreValid);
    // What a die shows beyond its face must have simplified away.
    if (!predates(Own, FirstFraction) || !predates(IsValid, FirstFraction))
      return std::nullopt;
    Term Slack = T.subtract(T.multiply(T.exp(E.Claim), onNeighbour(Own)), Own);
    for (Term Factor : Multipliers(Slack))
      if (T.isPositive(Factor))
        Slack = multiplyArms(Slack, Factor);

    size_t All = VCs.Assumptions.size();
    VCs.Goals = {{{}, All, IsValid}, {{}, All, T.atMost(Zero, Slack)}};
    return std::move(VCs);
  }

private:
  /// Whether it asserts something that a proof needs even with no alignment.
  bool isOfOneRun(const Statement &S) const {
    if (S.Kind != Statement::Assert)
      return false;
    const Obligation &O = E.Problem.Tables.Obligations[S.Index];
    return O.isWellFormedness() || O.Kind == Obligation::Unwinding;
  }

  /// A draw that is not made shows its first face.
  bool extend(std::vector<Throw> &Throws, const Encoding::Draw &D) {
    std::vector<Throw> Longer;
    for (Throw &Way : Throws) {
      Substitution Known = Way.Samples;
      Term Guard = T.substitute(D.Guard, Known),
           Parameter = T.substitute(D.Parameter, Known);
      auto Add = [&](Term Value, Term Mass, bool IsFirst) {
        Mass = T.ite(Guard, Mass, IsFirst ? One : Zero);
        if (Mass->isZero())
          return;
        Longer.push_back({Way.Samples, T.multiply(Way.Probability, Mass)});
        Longer.back().Samples[D.Sample] = Value;
      };
      if (D.Noise->Form == DensityForm::Coin) {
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
      VCs.Assumptions.push_back(
          T.both(T.less(Zero, Fraction), T.less(Fraction, One)));
      T.rely(VCs.Assumptions.back());
      for (int Face = 0; Face < Faces; ++Face)
        Add(T.add(T.number(Face), Fraction), T.number(1 / Faces), Face == 0);
    }
    Throws = std::move(Longer);
    return Throws.size() <= MaxThrows;
  }

  /// A sum cancels its inverse only if it reaches each arm of a choice whole.
  Term multiplyArms(Term Value, Term Factor) {
    Linear Parts(Value), Result;
    Result.add(Factor, Parts.Constant);
    for (const auto &[Part, Weight] : Parts.Parts) {
      if (Part->Kind != TermKind::Ite || Part->Cases > MaxMultipliedCases) {
        Result.add(T.multiply(Part, Factor), Weight);
        continue;
      }
      Term Then = multiplyArms(Part->arm(true), Factor);
      Result.add(T.ite(Part->condition(), Then,
                       multiplyArms(Part->arm(false), Factor)),
                 Weight);
    }
    return T.sum(Result);
  }

  /// `Value` was simplified with what is known of the input, which must hold of
  /// the neighbour too. It does where each input is its own neighbour, but not
  /// under an insertion, which says that one length is the larger.
  Term onNeighbour(Term Value) {
    Substitution Moved;
    for (const Neighbourhood::Unknowns &U : E.Inputs.Inputs)
      if (U.Distance)
        Moved[U.Value] = T.add(U.Value, U.Distance);
    walk({&Value, 1}, [&](Term Cell) {
      std::optional<unsigned> Column = E.Inputs.columnOf(Cell);
      if (!Column || E.Inputs.Inputs[*Column].Moved.empty())
        return;
      Term Index = T.substitute(Cell->operand(), Moved);
      Moved[Cell] = T.add(E.Inputs.cellAt(*Column, Index),
                          E.Inputs.distanceAt(*Column, Index));
    });
    return T.substitute(Value, Moved);
  }

  const Encoding &E;
  Terms &T;
  Term Zero, One;
  VerificationConditions VCs;
  std::vector<Term> Matches;  ///< That a run gives an arbitrary outcome.
  std::vector<Term> AreValid; ///< The claim and the probabilities.
};

} // namespace

bool maySum(const VerificationProblem &Problem) {
  const Model &M = Problem.M;
  auto HasFaces = [](const Site &S) {
    return S.Noise->Form == DensityForm::Coin || isUniform(*S.Noise);
  };
  auto IsColumn = [](const Output &Out) { return Out.Target.isColumn(); };
  auto IsUnknown = [](const Instr &I) {
    return I.Code == Op::Unset || I.Code == Op::Opaque;
  };
  auto Inserts = [](const PrivateSpec &P) {
    return P.Kind->Moves == Adjacency::Insertion;
  };
  return M.Releases.empty() && llvm::all_of(M.Sites, HasFaces) &&
         llvm::none_of(M.Outputs, IsColumn) &&
         llvm::none_of(Problem.Code.Values, IsUnknown) &&
         llvm::none_of(M.Spec.Privates, Inserts);
}

std::optional<VerificationConditions>
bySummation(const Encoding &E, MultiplierSearch Multipliers) {
  // The neighbour's preconditions are right only if their loops keep in step,
  // which is asserted before the claim.
  for (auto [I, S] : llvm::enumerate(E.Statements))
    if (S.Kind == Statement::Repeat ||
        (S.Kind != Statement::Assume && I < E.NumPreconditions))
      return std::nullopt;
  return maySum(E.Problem) && !E.Outputs.empty() ? Summation(E).run(Multipliers)
                                                 : std::nullopt;
}

} // namespace checkdp
