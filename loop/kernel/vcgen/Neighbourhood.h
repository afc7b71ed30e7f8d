// What the neighbour relations say about symbolic inputs.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_NEIGHBOURHOOD_H
#define CHECKDP_LOOP_KERNEL_VCGEN_NEIGHBOURHOOD_H

#include "loop/kernel/terms/Terms.h"
#include "loop/kernel/vcgen/Cases.h"
#include "pass/rules/Instrument.h"

namespace checkdp {

/// Asks for the facts about one cell of an input, of its distances or of their
/// prefix sums. A prefix sum is also compared with the others.
struct CellLemma {
  Term Cell;
  std::vector<Term> Others;
};

class Neighbourhood {
public:
  Neighbourhood(Terms &T, const Model &M, ProofCase Case);

  struct Rule {
    Term Length = nullptr, NeighbourLength = nullptr, Bound = nullptr;
    /// The record that is changed, added or removed, for those that have one.
    Term Position = nullptr;
  };

  /// The unknowns behind one of Model::Inputs. A scalar has the first two, a
  /// column the names of functions, and a public input no distance.
  struct Unknowns {
    Term Value = nullptr, Distance = nullptr;
    std::string Cells, Moved;
    /// `Moved` gives distances, but for records it gives the neighbour's cells,
    /// which have nothing to do with the input's.
    bool MovedIsValue = false;
    /// Under a bound on the sum: how much the cells before an index move.
    std::string MovedBefore;
  };

  const ProofCase Case;
  std::vector<Rule> Rules;
  std::vector<Unknowns> Inputs;

  /// The value of a Gap or GapDistance parameter.
  Term gap(const Parameter &P) const;
  Term cellAt(unsigned Column, Term Index) const;
  Term distanceAt(unsigned Column, Term Index) const;
  /// The input that an application reads, or whose distance it reads.
  std::optional<unsigned> columnOf(Term Application) const;

  /// The ranges of the scalars.
  std::vector<Term> ranges() const;
  /// Sets a rule's length and bound, and returns what it says about scalars.
  std::vector<Term> relate(unsigned RuleIndex, Term Length, Term Bound);

  /// What is true of one cell. Nothing if it is no cell of an input.
  std::vector<Term> instantiate(const CellLemma &Proposed) const;

private:
  const Relation &relation(unsigned Index) const {
    return *M.Spec.Privates[Index].Kind;
  }
  Term isWithinBound(Term Distance, unsigned RuleIndex) const;
  Term relateCell(unsigned Column, Term Index) const;
  Term relateInsertion(unsigned Column, Term Index) const;

  Terms &T;
  const Model &M;
};

} // namespace checkdp

#endif
