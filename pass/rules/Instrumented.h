// The deterministic function that the solver side works on, and the tables that
// say what its parameters, holes, assertions and notes stand for.
//
// It runs the function on an input and, in step, on its neighbour with shifted
// noise. If for some holes no assertion fails on any input and samples, the
// claim holds. Its blocks form a chain, with back edges as the only branches.

#ifndef CHECKDP_PASS_RULES_INSTRUMENTED_H
#define CHECKDP_PASS_RULES_INSTRUMENTED_H

#include "pass/ir/Model.h"

namespace checkdp {

/// Templates grow through these levels until one has a proof.
enum class TemplateLevel {
  Straight,  ///< One shift for each draw.
  Branching, ///< A shift for each outcome of the tests that the draw meets.
  Shadow,    ///< And a choice of the shadow run.
  Scaled,    ///< And fractions, also as multiples of the scales.
  Wide,      ///< And more terms and more tests.
};

inline constexpr TemplateLevel TemplateLevels[] = {
    TemplateLevel::Straight, TemplateLevel::Branching, TemplateLevel::Shadow,
    TemplateLevel::Scaled, TemplateLevel::Wide};

struct Parameter {
  enum KindType {
    Value,       ///< Of Model::Inputs[Index].
    Distance,    ///< The neighbour's value minus that one.
    Gap,         ///< For relation Index: where the input lacks a record, or -1.
    GapDistance, ///< The neighbour's gap minus that one.
    Samples,     ///< The successive draws of Model::Sites[Index].
    /// Whether the inputs pass the public checks that lead to every draw. Each
    /// answer is a case, so that a proof can lean on those checks.
    Accepted,
    Holes,
    Multiple, ///< Of the claim, that the cost may reach.
  };
  KindType Kind = Value;
  unsigned Index = 0;
};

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

struct Obligation {
  enum KindType {
    ValidClaim, ///< The claim is defined and not negative.
    ValidNoise, ///< So is a draw's parameter.
    SameOutput, ///< Of the function or of a call.
    SameMemory,
    SameCourse, ///< Both runs draw, release, loop or abort alike.
    SameScale,
    Terminates,
    ValidShift, ///< Whole, or within the support.
    Injective,
    ValidSwitch, ///< The shadow run has released nothing different.
    Budget,
  };
  KindType Kind = SameOutput;
  /// The message is a clause that says what goes wrong when it fails.
  Diagnostic Failure;

  /// Whether a failure is the specification's fault, whatever the holes.
  bool isWellFormedness() const { return Kind <= ValidNoise; }
};

/// What the operands of an Op::Note are.
struct Note {
  enum KindType {
    Loop,     ///< (entered): the header of Instrumented::Loops[Index].
    Variable, ///< (phi), or (phi, aligned phi).
    Shadow,   ///< (phi, shadow phi).
    Carried,  ///< (value, phi of its aligned value, its shadow value).
    Flag,     ///< (phi): a truth value that the proof keeps.
    Sum,      ///< (phi, scale): what the draws of site Index have shifted.
    Stall,    ///< (whether a run sits out this iteration).
    Total,    ///< (sum, scale) of site Index, at the end.
    Length,   ///< (the neighbour's length) for relation Index.
    Draw,    ///< (guard, sample, aligned one, switch, parameter) at site Index.
    Release, ///< (guard, value, aligned value) for Model::Outputs[Index].
    Join,    ///< (value, aligned value) after several choices in a row.
    Cost,    ///< (cost), at the end.
  };
  KindType Kind = Loop;
  unsigned Index = 0;
  std::string Name;
};

/// A binary tree over a template's conditions, with its root last.
struct Decision {
  std::optional<unsigned> Condition; ///< Absent at a leaf.
  unsigned Then = 0, Else = 0;

  bool operator==(const Decision &) const = default;
};
using DecisionTree = std::vector<Decision>;

/// The holes of one draw, and the source text of what they multiply.
struct SiteHoles {
  unsigned Site = 0;
  std::vector<std::string> Terms, Conditions;
  DecisionTree Tree;
  /// For each leaf of the tree: a hole for each term, and then any selector.
  std::vector<std::vector<unsigned>> Leaves;
  bool IsCoin = false;
  bool IsCopy = false; ///< Its holes are those of an earlier site.
};

struct Instrumented {
  TemplateLevel Level = TemplateLevel::Straight;
  llvm::Function *Body = nullptr; ///< In the model's module.
  std::vector<Parameter> Parameters;
  std::vector<Hole> Holes;
  std::vector<SiteHoles> Sites;
  std::vector<Obligation> Obligations;
  std::vector<Note> Notes;
  std::vector<Location> Loops;

  /// Whether two holes of a leaf, by position, need not both be used: a leaf
  /// hides one distance and adds one unit.
  bool areRivals(const SiteHoles &Site, const std::vector<unsigned> &Leaf,
                 size_t First, size_t Second) const {
    Hole::KindType Kind = Holes[Leaf[First]].Kind;
    return Second < Site.Terms.size() && !Site.IsCoin && Kind != Hole::Sign &&
           Kind == Holes[Leaf[Second]].Kind;
  }
};

using HoleValues = std::vector<Rational>;

/// A draw's shift as a C expression.
std::string describeShift(const SiteHoles &Site, const HoleValues &Holes);

/// When a draw switches to the shadow run; empty if it never does.
std::string describeSelector(const SiteHoles &Site, const HoleValues &Holes);

} // namespace checkdp

#endif
