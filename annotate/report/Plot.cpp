#include "annotate/report/Plot.h"
#include "llvm/ADT/STLExtras.h"
#include <algorithm>
#include <cmath>

namespace checkdp {
namespace {

using Bin = OutputPlot::Bin;

constexpr double Width = 760, Height = 270;
constexpr double Left = 64, Right = Width - 24, Top = 22, Bottom = Height - 46;
/// The room that a label on the horizontal axis needs.
constexpr double LabelWidth = 60;
constexpr double MaxBarWidth = 60;
/// The share of its slot that each of a bin's two bars fills.
constexpr double BarShare = 0.42;
/// Among intervals, a point mass gets this many slots, so that it stands out.
constexpr double PointSlots = 4;
/// Bars that are this many times shorter than the tallest cannot be compared.
constexpr double MaxLinearRatio = 10;
/// How far below the bars that matter a logarithmic axis goes.
constexpr double MaxSpareDecades = 3;
constexpr int MaxRules = 6;

std::string coordinate(double Value) { return roundNumber(Value, 5); }

Markup box(const char *Class, double X0, double X1, double Y0, double Y1,
           const Markup &Content = {}) {
  return Markup::element("rect",
                         {{"class", Class},
                          {"x", coordinate(X0)},
                          {"y", coordinate(Y0)},
                          {"width", coordinate(X1 - X0)},
                          {"height", coordinate(Y1 - Y0)}},
                         Content);
}

Markup label(double X, double Y, const char *Anchor, const std::string &Text) {
  return Markup::element(
      "text",
      {{"x", coordinate(X)}, {"y", coordinate(Y)}, {"text-anchor", Anchor}},
      Text);
}

/// The part of a bin, from 0 to 1, that the bound covers.
std::pair<double, double> overlap(const Bin &B, const EventBound &Bound) {
  double Low = std::max(B.Low, Bound.Min.value_or(-HUGE_VAL));
  double High = std::min(B.High, Bound.Max.value_or(HUGE_VAL));
  double Span = B.High - B.Low;
  if (Low > High || (Low == High && Span > 0))
    return {0, 0};
  if (Span == 0 || !std::isfinite(Span))
    return {0, 1};
  return {(Low - B.Low) / Span, (High - B.Low) / Span};
}

bool isPoint(const Bin &B) { return B.Low == B.High; }

double heightOf(const Bin &B) {
  return std::max(B.Probability, B.NeighbourProbability);
}

/// The vertical axis. It is logarithmic if the tallest bin would dwarf all the
/// others, all the intervals, or all the bins of the event.
class Scale {
public:
  Scale(const std::vector<Bin> &Bins, const EventBound &Event) {
    const Bin &Tallest = *std::ranges::max_element(Bins, {}, heightOf);
    Peak = heightOf(Tallest);
    double Other = 0, Interval = 0, Input = 0, Neighbour = 0, Least = Peak;
    for (const Bin &B : Bins) {
      if (&B != &Tallest)
        Other = std::max(Other, heightOf(B));
      if (!isPoint(B))
        Interval = std::max(Interval, heightOf(B));
      if (auto [Start, End] = overlap(B, Event); Start < End) {
        Input = std::max(Input, B.Probability);
        Neighbour = std::max(Neighbour, B.NeighbourProbability);
      }
      Least = leastPositive({Least, B.Probability, B.NeighbourProbability});
    }
    double Needed = leastPositive({Peak, Other, Interval, Input});
    IsLogarithmic = Needed * MaxLinearRatio < Peak;
    if (!IsLogarithmic)
      return;
    Needed = leastPositive({Needed, Neighbour});
    Highest = int(std::ceil(std::log10(Peak)));
    // Halving leaves the shortest bar some height.
    Lowest = int(std::floor(
        std::max(std::log10(Least / 2), std::log10(Needed) - MaxSpareDecades)));
  }

  bool isBlank() const { return Peak <= 0; }
  bool isLogarithmic() const { return IsLogarithmic; }

  double y(double Probability) const {
    double Share = Probability / Peak;
    if (IsLogarithmic && Probability > 0)
      Share = (std::log10(Probability) - Lowest) / (Highest - Lowest);
    return Bottom - (Bottom - Top) * std::max(0.0, Share);
  }

  std::vector<double> rules() const {
    if (!IsLogarithmic)
      return {0, Peak / 2, Peak};
    std::vector<double> Levels;
    int Step = (Highest - Lowest + MaxRules - 1) / MaxRules;
    for (int Decade = Highest; Decade >= Lowest; Decade -= Step)
      Levels.push_back(std::pow(10, Decade));
    return Levels;
  }

private:
  static double leastPositive(std::initializer_list<double> Values) {
    double Least = HUGE_VAL;
    for (double Value : Values)
      Least = Value > 0 ? std::min(Least, Value) : Least;
    return Least;
  }

  double Peak = 0;
  bool IsLogarithmic = false;
  int Lowest = 0, Highest = 0; ///< The ends, as powers of ten.
};

/// A bin's slot does not depend on its width, so that point masses show too.
class Chart {
public:
  Chart(const OutputPlot &Plot, const Scale &Vertical)
      : Plot(Plot), Vertical(Vertical) {
    for (const Bin &B : Plot.Bins)
      Edges.push_back(Edges.back() + (isPoint(B) ? PointSlots : 1));
  }

  Markup shade(const EventBound &Bound) const {
    double From = Right, To = Left;
    for (auto [I, B] : llvm::enumerate(Plot.Bins)) {
      auto [Start, End] = overlap(B, Bound);
      if (Start == End)
        continue;
      From = std::min(From, x(I, Start));
      To = std::max(To, x(I, End));
    }
    if (From >= To)
      return {};
    return box("event", From, To, Top - 18, Bottom) +
           label((From + To) / 2, Top - 5, "middle", "event");
  }

  Markup axes() const {
    Markup Drawn;
    for (double Level : Vertical.rules())
      Drawn += box("rule", Left, Right, y(Level), y(Level) + 1) +
               label(Left - 8, y(Level) + 4, "end", roundNumber(Level, 2));
    // Point masses are labelled first, and then whatever still has room.
    std::vector<double> Taken;
    for (bool Points : {true, false})
      for (auto [I, B] : llvm::enumerate(Plot.Bins)) {
        double X = x(I, Points ? 0.5 : 0);
        if (isPoint(B) != Points || !std::isfinite(B.Low) ||
            llvm::any_of(Taken, [X](double Other) {
              return std::fabs(X - Other) < LabelWidth;
            }))
          continue;
        Taken.push_back(X);
        Drawn += label(X, Bottom + 18, "middle", roundNumber(B.Low));
      }
    return Drawn + label((Left + Right) / 2, Height - 6, "middle", Plot.Output);
  }

  Markup bars() const {
    Markup Drawn;
    for (auto [I, B] : llvm::enumerate(Plot.Bins)) {
      Markup Hint =
          tag("title", roundNumber(B.Low) +
                           (isPoint(B) ? "" : " to " + roundNumber(B.High)) +
                           ": " + roundNumber(B.Probability) + " against " +
                           roundNumber(B.NeighbourProbability));
      double Middle = x(I, 0.5);
      double Bar = std::min((x(I, 1) - x(I, 0)) * BarShare, MaxBarWidth);
      bool IsMarked = isPoint(B) && heightOf(B) > 0;
      auto Draw = [&](const char *Class, double From, double Probability) {
        Drawn += box(Class, From, From + Bar, y(Probability), Bottom, Hint);
        // A missing bar could be taken for a short one.
        if (Probability == 0 && IsMarked)
          Drawn += label(From + Bar / 2, Bottom - 4, "middle", "0");
      };
      Draw("input", Middle - Bar, B.Probability);
      Draw("neighbour", Middle, B.NeighbourProbability);
    }
    return Drawn;
  }

private:
  /// The place that is `Part` of the way through a bin.
  double x(size_t Index, double Part) const {
    return Left + (Right - Left) *
                      std::lerp(Edges[Index], Edges[Index + 1], Part) /
                      Edges.back();
  }
  double y(double Probability) const { return Vertical.y(Probability); }

  const OutputPlot &Plot;
  const Scale &Vertical;
  std::vector<double> Edges = {0}; ///< Of the bins, in slots.
};

} // namespace

Markup plotFigure(const Counterexample &Example) {
  if (!Example.Plot || Example.Plot->Bins.empty())
    return {};
  EventBound Shown;
  std::vector<EventBound> Held;
  for (const EventBound &Bound : Example.Event) {
    if (Bound.Output == Example.Plot->Output)
      Shown = Bound;
    else
      Held.push_back(Bound);
  }
  Scale Vertical(Example.Plot->Bins, Shown);
  if (Vertical.isBlank())
    return {};
  Chart Drawing(*Example.Plot, Vertical);
  std::string Title =
      "The probability of each value of " +
      describeOutput(Example.Plot->Output) +
      (Held.empty() ? "" : " along with " + describeEvent(Held));
  const char *Legend = Vertical.isLogarithmic()
                           ? " The scale is logarithmic, so the gap between "
                             "two bars shows their ratio."
                           : "";
  Markup SVG = Markup::element(
      "svg",
      {{"viewBox", "0 0 " + coordinate(Width) + " " + coordinate(Height)},
       {"role", "img"},
       {"aria-label", Title}},
      Drawing.shade(Shown) + Drawing.axes() + Drawing.bars());
  return tag("figure",
             SVG + tag("figcaption",
                       Markup(Title) + ", on " +
                           tag("span", "key input", "the input") + " and on " +
                           tag("span", "key neighbour", "the neighbour") + "." +
                           Legend));
}

} // namespace checkdp
