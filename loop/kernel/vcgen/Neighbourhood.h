// What the neighbour relations say about symbolic inputs. A statement about all
// cells of an array is made only for the cells that a formula mentions.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_NEIGHBOURHOOD_H
#define CHECKDP_LOOP_KERNEL_VCGEN_NEIGHBOURHOOD_H

#include "loop/kernel/terms/Terms.h"
#include "loop/kernel/vcgen/Problem.h"

namespace checkdp {

class Neighbourhood {
public:
  Neighbourhood(Terms &T, const Subject &S, ProofCase Case);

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

  std::vector<Rule> Rules;
  std::vector<Unknowns> Inputs;

  bool isAccepted() const { return Case.IsAccepted; }

  /// The value of a Gap or GapDistance parameter.
  Term gap(const Parameter &P) const;

  Term distanceAt(unsigned Column, Term Index) const;

  /// The ranges of the scalars.
  std::vector<Term> ranges();

  /// What a rule says about scalars, once its lengths and bound are set.
  std::vector<Term> relate(unsigned RuleIndex);

  /// The facts about the cells in `Formula` that have not been given yet.
  std::vector<Term> factsFor(Term Formula);

  /// A copy that has given no facts about cells yet.
  Neighbourhood afresh() const {
    Neighbourhood Copy = *this;
    Copy.Seen.clear();
    Copy.PrefixSums.clear();
    return Copy;
  }

  /// The input that an application reads, or whose distance it reads.
  std::optional<unsigned> columnOf(Term Application) const;

private:
  Term isInRange(Term Value, const Input &In);
  Term isWithinBound(Term Distance, unsigned RuleIndex);
  Term relateCell(unsigned Column, Term Index);
  Term relateInsertion(unsigned Column, Term Index);
  Term boundMovedBefore(unsigned Column, Term Moved);

  Terms &T;
  const Subject &S;
  ProofCase Case;
  std::unordered_set<Term> Seen;
  std::vector<Term> PrefixSums;
};

} // namespace checkdp

#endif
