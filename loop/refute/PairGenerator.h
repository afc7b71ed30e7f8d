// Draws pairs: public values that meet the preconditions, private data, and
// the patterns of change that tend to cost the most.

#ifndef CHECKDP_LOOP_REFUTE_PAIRGENERATOR_H
#define CHECKDP_LOOP_REFUTE_PAIRGENERATOR_H

#include "loop/refute/InputSpace.h"
#include "loop/refute/Rng.h"

namespace checkdp::refute {

class PairGenerator {
public:
  PairGenerator(const InputSpace &In, Rng &Random) : In(In), Random(Random) {}

  /// Every input at its usual value.
  Inputs usual() const;

  /// Changes numbers one at a time until the preconditions hold.
  Specification repair(Inputs &Values, unsigned Attempts, Fuel &Work);

  /// Keeps much of `Seed`. Arrays get about `Length` records, if it is given.
  /// A plain pair keeps all of it, and has the simplest data.
  std::optional<NeighbourPair> vary(const Inputs &Seed,
                                    std::optional<size_t> Length, bool IsPlain,
                                    Fuel &Work);

  /// A short length, or one just past a number in the code.
  size_t oddLength(size_t Longest);

private:
  double landmark(const Inputs &Values);
  double publicValue(size_t Input, const Inputs &Values);
  double dataValue(const Inputs &Values, double Step);
  std::vector<double> data(size_t Count, const Inputs &Values, double Step);
  size_t position(size_t Count);
  std::vector<double> moves(const Relation &Kind, size_t Count);
  PrivateChange change(size_t Private, const Specification &Spec,
                       const Inputs &Values);

  void fill(size_t Private, const Specification &Spec, bool IsPlain,
            NeighbourPair &S);
  bool imitate(size_t Private, const Specification &Spec,
               NeighbourPair &S) const;
  void separate(size_t Private, NeighbourPair &S, double Step);

  const InputSpace &In;
  Rng &Random;
};

} // namespace checkdp::refute

#endif
