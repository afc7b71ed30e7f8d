// The figure in the HTML report must show the bars that break the claim.

#include "annotate/report/Plot.h"
#include <gmock/gmock.h>
#include <regex>

using namespace checkdp;
using testing::Each;
using testing::ElementsAre;
using testing::Gt;
using testing::HasSubstr;
using testing::Not;

namespace {

/// In the figure's own units, of which the tallest bar has about 200.
constexpr double Visible = 10;

/// With the event `return >= 1`.
std::string figure(std::vector<OutputPlot::Bin> Bins) {
  return plotFigure({.Event = {{"return", 1}},
                     .Plot = OutputPlot{"return", std::move(Bins)}})
      .source();
}

std::vector<double> heights(const std::string &Figure,
                            const std::string &Class) {
  std::regex Bar("<rect class=\"" + Class + "\"[^>]* height=\"([^\"]*)");
  std::vector<double> All;
  for (std::sregex_iterator It(Figure.begin(), Figure.end(), Bar), End;
       It != End; ++It)
    All.push_back(std::stod((*It)[1]));
  return All;
}

TEST(Plot, APointMassDoesNotHideTheRest) {
  std::string Figure =
      figure({{0, 0, 0.99, 0.999}, {1, 2, 4e-3, 4e-4}, {2, 3, 1e-3, 1e-4}});
  std::vector<double> Input = heights(Figure, "input");
  std::vector<double> Neighbour = heights(Figure, "neighbour");
  EXPECT_THAT(Figure, HasSubstr("logarithmic"));
  EXPECT_THAT(Neighbour, Each(Gt(Visible)));
  EXPECT_GT(Input.at(1) - Neighbour.at(1), Visible);
}

TEST(Plot, ARareEventShowsBesideTwoHeavyValues) {
  std::string Figure =
      figure({{-1, -1, 0.5, 0.5}, {0, 0, 0.5, 0.5}, {1, 1, 1e-9, 1e-12}});
  EXPECT_GT(heights(Figure, "input").at(2),
            heights(Figure, "neighbour").at(2) + Visible);
}

TEST(Plot, AnImpossibleValueIsMarked) {
  std::string Figure = figure({{-1, -1, 0.999, 1}, {5, 5, 0.001, 0}});
  EXPECT_THAT(heights(Figure, "input"), Each(Gt(Visible)));
  EXPECT_THAT(heights(Figure, "neighbour"), ElementsAre(Gt(Visible), 0));
  EXPECT_THAT(Figure, HasSubstr(">0</text>"));
}

TEST(Plot, ComparableBarsKeepALinearScale) {
  std::string Figure = figure({{0, 1, 0.25, 0.5}, {1, 2, 0.5, 0.125}});
  EXPECT_THAT(Figure, Not(HasSubstr("logarithmic")));
  EXPECT_NEAR(heights(Figure, "input").at(1),
              4 * heights(Figure, "neighbour").at(1), 0.1);
}

TEST(Plot, NothingIsDrawnWithoutMass) { EXPECT_EQ(figure({{0, 1, 0, 0}}), ""); }

} // namespace
