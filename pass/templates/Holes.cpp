#include "pass/templates/Holes.h"
#include "pass/print/Describe.h"
#include <functional>

namespace checkdp {
namespace {

using LeafText = std::function<std::string(const Decision &)>;

std::string describeTree(const SiteHoles &Site, unsigned At,
                         const LeafText &Leaf) {
  const Decision &D = Site.Tree[At];
  if (!D.Condition)
    return Leaf(D);
  std::string Then = describeTree(Site, D.Then, Leaf);
  std::string Else = describeTree(Site, D.Else, Leaf);
  const std::string &Test = Site.Conditions[*D.Condition];
  if (Then == Else)
    return Then;
  if (Then == "true" && Else == "false")
    return Test;
  if (Then == "false" && Else == "true")
    return "!(" + Test + ")";
  if (Then.find('?') != std::string::npos)
    Then = "(" + Then + ")";
  return Test + " ? " + Then + " : " + Else;
}

/// A term's text starts with "-" when it is a negated distance.
void appendTerm(std::string &Sum, Rational Factor, std::string Term) {
  if (Term.starts_with('-')) {
    Factor = -Factor;
    Term.erase(0, 1);
  }
  if (Factor < 0)
    Sum += Sum.empty() ? "-" : " - ";
  else if (!Sum.empty())
    Sum += " + ";
  std::string Size = describe(Rational(abs(Factor)));
  if (Term == "1" || Term.starts_with("1 / "))
    Sum += Size + Term.substr(1);
  else
    Sum += Size == "1" ? Term : Size + " * " + Term;
}

} // namespace

std::vector<std::vector<unsigned>> SiteHoles::leaves() const {
  std::vector<std::vector<unsigned>> Result;
  for (const Decision &Leaf : Tree) {
    if (Leaf.Condition)
      continue;
    Result.push_back(Leaf.Factors);
    if (Leaf.Selector)
      Result.back().push_back(*Leaf.Selector);
  }
  return Result;
}

std::string describeShift(const SiteHoles &Site, const HoleValues &Holes) {
  return describeTree(Site, Site.Tree.size() - 1, [&](const Decision &Leaf) {
    std::string Text;
    for (size_t T = Site.Terms.size(); T-- > 0;) {
      if (Holes[Leaf.Factors[T]] == 0)
        continue;
      if (Site.IsCoin)
        Text += (Text.empty() ? "" : " || ") + Site.Terms[T];
      else
        appendTerm(Text, Holes[Leaf.Factors[T]], Site.Terms[T]);
    }
    if (Site.IsCoin)
      return Text.empty() ? "keep" : Text + " ? flip : keep";
    return Text.empty() ? "0" : Text;
  });
}

std::string describeSelector(const SiteHoles &Site, const HoleValues &Holes) {
  std::string Text =
      describeTree(Site, Site.Tree.size() - 1, [&](const Decision &Leaf) {
        bool Switches = Leaf.Selector && Holes[*Leaf.Selector] != 0;
        return Switches ? "true" : "false";
      });
  return Text == "false" ? "" : Text;
}

} // namespace checkdp
