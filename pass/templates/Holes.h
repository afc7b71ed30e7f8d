// What the holes of a template may be, and how to say an alignment in the
// source's own names.

#ifndef CHECKDP_PASS_TEMPLATES_HOLES_H
#define CHECKDP_PASS_TEMPLATES_HOLES_H

#include "pass/rules/Template.h"
#include "pass/templates/Level.h"

namespace checkdp {

struct Hole {
  enum KindType {
    Choice,      ///< 0 or 1.
    Sign,        ///< -1, 0 or 1.
    SmallNumber, ///< A whole number from -2 to 2.
    Fraction,    ///< A simple one from -4 to 4.
  };

  KindType Kind = Choice;
  int Guess = 0;
};

/// The holes of one draw, and the source text of what they multiply.
struct SiteHoles {
  unsigned Site = 0;
  std::vector<std::string> Terms, Conditions;
  DecisionTree Tree;
  bool IsCoin = false;
  bool IsCopy = false; ///< Its holes are those of an earlier site.

  /// For each leaf: a hole for each term, and then any selector.
  std::vector<std::vector<unsigned>> leaves() const;
};

struct HoleLayout {
  TemplateLevel Level;
  std::vector<Hole> Holes;
  std::vector<SiteHoles> Sites;

  /// Whether two holes of a leaf, by position, need not both be used: a leaf
  /// hides one distance and adds one unit.
  bool areRivals(const SiteHoles &Site, const std::vector<unsigned> &Leaf,
                 size_t First, size_t Second) const {
    Hole::KindType Kind = Holes[Leaf[First]].Kind;
    return Second < Site.Terms.size() && !Site.IsCoin && Kind != Hole::Sign &&
           Kind == Holes[Leaf[Second]].Kind;
  }
};

/// A draw's shift as a C expression.
std::string describeShift(const SiteHoles &Site, const HoleValues &Holes);
/// When a draw switches to the shadow run; empty if it never does.
std::string describeSelector(const SiteHoles &Site, const HoleValues &Holes);

} // namespace checkdp

#endif
