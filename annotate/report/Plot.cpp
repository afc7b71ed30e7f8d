#include "annotate/report/Plot.h"
#include <cmath>

namespace checkdp {
namespace {

using Bin = OutputPlot::Bin;

constexpr double Width = 760, Height = 270;
constexpr double Left = 64, Right = Width - 24, Top = 22, Bottom = Height - 46;
constexpr size_t MostLabels = 10;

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

/// Each bin has a slot of the same width, so that point masses show too.
class Chart {
public:
  explicit Chart(const OutputPlot &Plot)
      : Plot(Plot), Slot((Right - Left) / double(Plot.Bins.size())) {
    for (const Bin &B : Plot.Bins)
      Peak = std::max({Peak, B.Probability, B.NeighbourProbability});
  }

  bool isBlank() const { return Peak <= 0; }

  Markup shade(const EventBound &Bound) const {
    double From = Right, To = Left;
    for (auto [I, B] : llvm::enumerate(Plot.Bins)) {
      auto [Start, End] = overlap(B, Bound);
      if (Start == End)
        continue;
      From = std::min(From, x(double(I) + Start));
      To = std::max(To, x(double(I) + End));
    }
    if (From >= To)
      return {};
    return box("event", From, To, Top - 18, Bottom) +
           label((From + To) / 2, Top - 5, "middle", "event");
  }

  Markup axes() const {
    Markup Drawn;
    for (double Level : {0.0, Peak / 2, Peak})
      Drawn += box("rule", Left, Right, y(Level), y(Level) + 1) +
               label(Left - 8, y(Level) + 4, "end", roundNumber(Level, 2));
    size_t Step = (Plot.Bins.size() + MostLabels - 1) / MostLabels;
    for (size_t I = 0; I < Plot.Bins.size(); I += Step) {
      const Bin &B = Plot.Bins[I];
      if (std::isfinite(B.Low))
        Drawn += label(x(double(I) + (B.Low == B.High ? 0.5 : 0)), Bottom + 18,
                       "middle", roundNumber(B.Low));
    }
    return Drawn + label((Left + Right) / 2, Height - 6, "middle", Plot.Output);
  }

  Markup bars() const {
    Markup Drawn;
    for (auto [I, B] : llvm::enumerate(Plot.Bins)) {
      Markup Hint = tag(
          "title", roundNumber(B.Low) +
                       (B.Low == B.High ? "" : " to " + roundNumber(B.High)) +
                       ": " + roundNumber(B.Probability) + " against " +
                       roundNumber(B.NeighbourProbability));
      double Middle = x(double(I) + 0.5), Bar = std::min(Slot * 0.42, 60.0);
      Drawn +=
          box("input", Middle - Bar, Middle, y(B.Probability), Bottom, Hint);
      Drawn += box("neighbour", Middle, Middle + Bar, y(B.NeighbourProbability),
                   Bottom, Hint);
    }
    return Drawn;
  }

private:
  double x(double Slots) const { return Left + Slots * Slot; }
  double y(double Probability) const {
    return Bottom - (Bottom - Top) * Probability / Peak;
  }

  const OutputPlot &Plot;
  double Slot, Peak = 0;
};

} // namespace

Markup plotFigure(const Counterexample &Example) {
  if (!Example.Plot || Example.Plot->Bins.empty())
    return {};
  Chart Drawing(*Example.Plot);
  if (Drawing.isBlank())
    return {};
  Markup Shapes;
  std::vector<EventBound> Held;
  for (const EventBound &Bound : Example.Event) {
    if (Bound.Output == Example.Plot->Output)
      Shapes += Drawing.shade(Bound);
    else
      Held.push_back(Bound);
  }
  std::string Title =
      "The probability of each value of " +
      describeOutput(Example.Plot->Output) +
      (Held.empty() ? "" : " along with " + describeEvent(Held));
  Markup SVG = Markup::element(
      "svg",
      {{"viewBox", "0 0 " + coordinate(Width) + " " + coordinate(Height)},
       {"role", "img"},
       {"aria-label", Title}},
      Shapes + Drawing.axes() + Drawing.bars());
  return tag("figure",
             SVG +
                 tag("figcaption",
                     Markup(Title) + ", on " +
                         tag("span", "key input", "the input") + " and on " +
                         tag("span", "key neighbour", "the neighbour") + "."));
}

} // namespace checkdp
