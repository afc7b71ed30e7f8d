// Samples show where the mass lies; each bin is then measured exactly.

#include "loop/refute/PlotBins.h"
#include "loop/refute/PairEvaluator.h"
#include <algorithm>
#include <set>

namespace checkdp::refute {

using namespace exact;

namespace {

struct Survey {
  std::set<double> Points;
  std::vector<double> Others;
};

/// The last bound that is an interval, or else the last.
size_t mostInformative(const Event &E) {
  for (size_t I = E.size(); I-- > 0;)
    if (E[I].Min != E[I].Max)
      return I;
  return E.size() - 1;
}

Survey survey(std::span<OutputDistribution> Laws, const Bound &B, Fuel &Work) {
  Survey Found;
  Rng Random;
  auto Collect = [&](double Tilt, bool TakesPoints) {
    for (unsigned I = 0; I < MaxPlotSamples * Laws.size(); ++I) {
      SharedNoise Noise(Random, Tilt);
      Sample S = simulate(Laws[I % Laws.size()], {&B.What, 1}, Noise, Work)[0];
      if (!(std::fabs(S.Value) < MaxOutput))
        continue;
      if (S.IsContinuous)
        Found.Others.push_back(S.Value);
      else if (TakesPoints)
        Found.Points.insert(S.Value);
    }
  };
  Collect(1, true);
  // Beside a heavy point mass, it takes heavier noise to find the rest.
  constexpr double HeavyTilt = 2;
  if (Found.Others.size() < MaxBins)
    Collect(HeavyTilt, false);
  if (B.Min && B.Min == B.Max)
    Found.Points.insert(*B.Min);
  return Found;
}

/// Equal intervals that cover most of the values, and the ends of the bound.
/// Around whole values, no edge is whole.
std::vector<Bound> intervals(std::vector<double> Values, const Bound &B,
                             bool AreWhole) {
  std::ranges::sort(Values);
  auto Outliers = static_cast<size_t>(double(Values.size()) * MaxPlotOutliers);
  double Low = Values[Outliers];
  double High = Values[Values.size() - 1 - Outliers];
  for (std::optional<double> End : {B.Min, B.Max}) {
    Low = std::min(Low, End.value_or(Low));
    High = std::max(High, End.value_or(High));
  }
  // Rounding down to a power of two takes away a third on average.
  constexpr double Headroom = 1.5, Finest = 1e-6;
  double Width =
      powerOfTwoBelow(std::max({Headroom * (High - Low) / MaxBins,
                                AreWhole ? 1 : Finest, High * MaxSampleError}));
  double Start = (std::floor(Low / Width) - 2) * Width - (AreWhole ? 0.5 : 0);
  std::vector<Bound> Result;
  for (int I = 0; Start + (I - 2) * Width < High; ++I)
    Result.push_back(
        {B.What, tidy(Start + I * Width), tidy(Start + (I + 1) * Width)});
  return Result;
}

void removePoint(OutputPlot::Bin &From, const OutputPlot::Bin &Point) {
  if (Point.Low < From.Low || Point.Low > From.High)
    return;
  // What rounding leaves would show on a logarithmic scale.
  auto Without = [](double Whole, double Part) {
    return Whole - Part > Whole * MaxSampleError ? Whole - Part : 0;
  };
  From.Probability = Without(From.Probability, Point.Probability);
  From.NeighbourProbability =
      Without(From.NeighbourProbability, Point.NeighbourProbability);
}

} // namespace

std::optional<OutputPlot> plot(const Mechanism &Of, const Neighbours &Pair,
                               const Event &E) {
  Fuel Work(MaxPlotFuel);
  OutputDistribution Laws[] = {
      {Of, exact::readerOf(Pair.First), MaxPlotCutChance, Work},
      {Of, exact::readerOf(Pair.Second), MaxPlotCutChance, Work}};
  size_t Index = mostInformative(E);
  const Bound &Shown = E[Index];
  auto Measured = [&](const Bound &B) -> std::optional<OutputPlot::Bin> {
    Event Slice = E;
    Slice[Index] = B;
    std::optional<Ball> P = Laws[0].probability(Slice, Work);
    std::optional<Ball> Q = Laws[1].probability(Slice, Work);
    if (!P || !Q)
      return std::nullopt;
    return OutputPlot::Bin{*B.Min, *B.Max, P->toDouble(), Q->toDouble()};
  };

  auto [Points, Others] = survey(Laws, Shown, Work);
  bool AreMany = Points.size() > MaxBins;
  if (AreMany) {
    Others.insert(Others.end(), Points.begin(), Points.end());
    Points.clear();
  }
  OutputPlot Plot = {nameOf(Of.M, Shown.What)};
  for (double Point : Points) {
    auto Bin = Measured(boundAround(Shown.What, Point));
    if (!Bin)
      return std::nullopt;
    Bin->Low = Bin->High = Point;
    Plot.Bins.push_back(*Bin);
  }
  for (const Bound &Interval :
       Others.empty() ? Event() : intervals(Others, Shown, AreMany)) {
    auto Bin = Measured(Interval);
    if (!Bin)
      return std::nullopt;
    for (size_t I = 0; I < Points.size(); ++I)
      removePoint(*Bin, Plot.Bins[I]);
    Plot.Bins.push_back(*Bin);
  }
  std::ranges::sort(Plot.Bins, {}, [](const OutputPlot::Bin &B) {
    return std::pair(B.Low, B.High);
  });
  // Empty intervals before a point mass would only push it off the edge.
  auto First = std::ranges::find_if(Plot.Bins, [](const OutputPlot::Bin &B) {
    return B.Probability > 0 || B.NeighbourProbability > 0;
  });
  if (First != Plot.Bins.end() && First->Low == First->High)
    Plot.Bins.erase(Plot.Bins.begin(), First);
  return Plot;
}

} // namespace checkdp::refute
