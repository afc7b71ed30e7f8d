// Evaluates every node of a run, in order, with its draws filled in.

#include "loop/refute/Simulation.h"

namespace checkdp::refute {

using namespace exact;

namespace {

/// The point with that much probability beyond it, on the side of its sign.
double quantile(std::span<const DensityPiece> Pieces, double Tail) {
  bool FromAbove = Tail > 0;
  double Left = std::fabs(Tail);
  for (size_t I = 0; I < Pieces.size(); ++I) {
    const DensityPiece &P = Pieces[FromAbove ? Pieces.size() - 1 - I : I];
    auto Primitive = [&](double X) {
      return P.Rate == 0 ? X : std::exp(P.Rate * X) / P.Rate;
    };
    double Low = Primitive(P.Low ? *P.Low : -HUGE_VAL);
    double High = Primitive(P.High ? *P.High : HUGE_VAL);
    double Area = Left * P.Divisor;
    double Target = FromAbove ? High - Area : Low + Area;
    if (Area <= High - Low)
      return P.Rate == 0 ? Target : std::log(Target * P.Rate) / P.Rate;
    Left -= (High - Low) / P.Divisor;
  }
  return 0;
}

Sample draw(const Distribution &Noise, double Parameter, double Tail) {
  switch (Noise.Form) {
  case DensityForm::Coin:
    return {(Tail < 0 ? -Tail : 1 - Tail) < Parameter ? 1.0 : 0.0};
  case DensityForm::DiscreteLaplace:
    return {std::round(std::copysign(std::log(2 * std::fabs(Tail)), Tail) *
                       Parameter),
            Parameter};
  case DensityForm::Gumbel:
    return {-Parameter *
                std::log(Tail < 0 ? -std::log(-Tail) : -std::log1p(-Tail)),
            Parameter, Parameter > 0};
  case DensityForm::Pieces:
    break;
  }
  return {Parameter * quantile(Noise.Pieces, Tail), Parameter, Parameter > 0};
}

Sample arithmetic(const ExprNode &N, const Sample &A, const Sample &B) {
  double X = A.Value;
  double Y = B.Value;
  auto Result = [&](double Value, double Spread) {
    return Sample{Value, Spread,
                  Spread > 0 && (A.IsContinuous || B.IsContinuous)};
  };
  switch (N.Kind) {
  case Operator::Add:
    return Result(X + Y, A.Spread + B.Spread);
  case Operator::Subtract:
    return Result(X - Y, A.Spread + B.Spread);
  case Operator::Multiply:
    return Result(X * Y, A.Spread * std::fabs(Y) + B.Spread * std::fabs(X));
  case Operator::Divide:
    return Result(X / Y,
                  (A.Spread + B.Spread * std::fabs(X / Y)) / std::fabs(Y));
  case Operator::Floor:
    return {std::floor(X), A.Spread};
  case Operator::Call: {
    // The slope, by a difference over a small part of the spread.
    constexpr double Steps = 1024;
    double Value = callNatively(N.Function, X, Y);
    double Nearby = callNatively(N.Function, X + A.Spread / Steps, Y);
    return Result(Value, std::fabs(Nearby - Value) * Steps);
  }
  case Operator::Less:
  case Operator::AtMost:
  case Operator::Equal:
    if (!std::isunordered(X, Y))
      return {holds(N.Kind, (X > Y ? 1 : 0) - (X < Y ? 1 : 0)) ? 1.0 : 0.0};
    [[fallthrough]];
  default:
    return {NAN};
  }
}

/// The truth values that persistence imposes, by node.
std::vector<std::optional<bool>> steer(const SymbolicRun &R,
                                       const SharedNoise &Noise) {
  std::vector<std::optional<bool>> Forced(R.Exprs.nodes().size());
  size_t Left = Noise.Persistence ? R.LoopTests.size() : 0;
  for (size_t I = 0; Left > 0 && Left >= *Noise.Persistence; ++I, --Left) {
    auto [Test, Stays] = R.LoopTests[I];
    Forced[Test.index()] = Stays != (Left == *Noise.Persistence);
  }
  return Forced;
}

} // namespace

double SharedNoise::tail(size_t Draw) {
  while (Tails.size() <= Draw) {
    double Side = Random.sign();
    Tails.push_back(Side * std::pow(Random.unit(), Tilt) / 2);
  }
  return Tails[Draw];
}

std::vector<Sample> simulate(OutputDistribution &Outputs,
                             std::span<const Observable> Wanted,
                             SharedNoise &Noise, Fuel &Work) {
  std::vector<Observation> Seen;
  for (const Observable &What : Wanted)
    Seen.push_back(Outputs.observation(What));
  const ExprPool &G = Outputs.run().Exprs;
  std::vector<Sample> Values;
  Values.reserve(G.nodes().size());
  auto Of = [&](Expr T) -> Sample {
    if (T.kind() == Expr::Node)
      return Values[T.index()];
    return {T.isConstant() ? G.valueOf(T).middle().toDouble() : 0};
  };
  std::vector<std::optional<bool>> Forced = steer(Outputs.run(), Noise);
  size_t Draws = 0;
  for (const ExprNode &N : G.nodes()) {
    Sample A = Of(N.Kind == Operator::Select ? N.condition() : N.left());
    if (std::optional<bool> Truth = Forced[Values.size()];
        Truth && N.Kind != Operator::Draw)
      Values.push_back({*Truth ? 1.0 : 0.0});
    else if (N.Kind == Operator::Select)
      Values.push_back(std::isnan(A.Value)
                           ? A
                           : Of(A.Value != 0 ? N.ifTrue() : N.ifFalse()));
    else if (N.Kind == Operator::Draw)
      Values.push_back(draw(*N.Noise, A.Value, Noise.tail(Draws++)));
    else
      Values.push_back(arithmetic(N, A, Of(N.right())));
  }
  Work.spend(8 + Values.size() / 2 + 2 * Wanted.size());
  std::vector<Sample> Samples;
  Samples.reserve(Seen.size());
  for (const auto &[IsSeen, Value] : Seen)
    Samples.push_back(Of(IsSeen).Value != 0
                          ? Of(Value)
                          : Sample{.Value = NAN, .IsSeen = false});
  return Samples;
}

} // namespace checkdp::refute
