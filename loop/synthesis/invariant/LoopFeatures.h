// The counters, conditions and units that one loop's invariants may mention.

#ifndef CHECKDP_LOOP_SYNTHESIS_INVARIANT_LOOPFEATURES_H
#define CHECKDP_LOOP_SYNTHESIS_INVARIANT_LOOPFEATURES_H

#include "loop/synthesis/invariant/Fitter.h"
#include "loop/synthesis/invariant/Vocabulary.h"

namespace checkdp {

class LoopFeatures {
public:
  LoopFeatures(Vocabulary &Words, Fitter &Data, const HintedCut &C,
               Effort Level);

  Term initial(Term Value) { return C.initially(T, Value); }
  Term change(Term Value) { return T.subtract(Value, initial(Value)); }
  bool isInvariant(Term Value) const { return predates(Value, C.FirstSerial); }

  /// Whether a moving index has gone past the cells from `First` to `Last`.
  Term hasPassed(Term Index, Term First, Term Last);

  std::vector<Term> Variables; ///< Numbers, of either run.
  /// How far the whole or the real ones that move one way have come.
  std::vector<Term> Counts, Spendings;
  /// From a counter to its limit, or from an index to the inserted record.
  std::vector<Term> Offsets;
  std::vector<Term> Moves;  ///< The distances of the columns that are read.
  std::vector<Term> Sweeps; ///< Indices that move along the buckets.
  std::vector<Term> Guards; ///< The first is true.
  std::vector<Term> FixedUnits, GrowingUnits;
  /// The guards under which the changed record has had no effect on the loop.
  std::vector<Term> Untouched;

  /// The loop may meet the changed record when `Index` is `Cell`.
  struct Meeting {
    Term Index, Cell, IsPast;
  };
  std::vector<Meeting> Meetings;

private:
  Term atHeader(Term Value);
  bool readsData(Term Value) const;
  bool readsRecord(Term Value) const;
  bool readsPrivateNumber(Term Value) const;
  Term atChangedRecord(Term Value);
  int directionOf(Term Value);
  void findCounters();
  void findOffsets();
  void findScans();
  void addScan(const Input &In, const Neighbourhood::Unknowns &U, Term Index);
  void findBuckets();
  void findFlagGuards();
  void findGuards();
  void addLandmarks();
  void findUnits();

  Vocabulary &Words;
  const HintedEncoding &E;
  Terms &T;
  Fitter &Data;
  const HintedCut &C;
  bool IsThorough;

  Term Zero, One;
  Term BoundsPassed;          ///< The bounds of the changed records met so far.
  std::vector<Term> Passed;   ///< That a read has met the changed record.
  std::vector<Term> Progress; ///< How much the cells read so far move.
};

} // namespace checkdp

#endif
