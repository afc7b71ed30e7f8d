// Draws settings: public values that meet the preconditions, private data, and
// the patterns of change that tend to cost the most.

#ifndef CHECKDP_LOOP_REFUTE_GENERATOR_H
#define CHECKDP_LOOP_REFUTE_GENERATOR_H

#include "loop/refute/Dice.h"
#include "loop/refute/Setting.h"

namespace checkdp::refute {

class Generator {
public:
  Generator(const Space &In, Dice &Random) : In(In), Random(Random) {}

  /// Every input at its usual value.
  Inputs usual() const;

  /// Changes numbers one at a time until the preconditions hold.
  Specification repair(Inputs &Values, unsigned Attempts, Budget &Work);

  /// Keeps much of `Seed`. Arrays get about `Length` records, if it is given.
  /// A plain setting keeps all of it, and has the simplest data.
  std::optional<Setting> vary(const Inputs &Seed, std::optional<size_t> Length,
                              bool IsPlain, Budget &Work);

  /// A short length, or one just past a number in the code.
  size_t oddLength(size_t Longest);

private:
  double landmark(const Inputs &Values);
  double publicValue(size_t Input, const Inputs &Values);
  double dataValue(const Inputs &Values, double Step);
  std::vector<double> data(size_t Count, const Inputs &Values, double Step);
  size_t position(size_t Count);
  std::vector<double> moves(const Relation &Kind, size_t Count);
  Change change(size_t Private, const Specification &Spec,
                const Inputs &Values);

  void fill(size_t Private, const Specification &Spec, bool IsPlain,
            Setting &S);
  bool imitate(size_t Private, const Specification &Spec, Setting &S) const;
  void separate(size_t Private, Setting &S, double Step);

  const Space &In;
  Dice &Random;
};

} // namespace checkdp::refute

#endif
