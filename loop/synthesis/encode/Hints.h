// What the search notes while the kernel encodes a function: the material for
// guessing invariants, and for turning a model into a test.

#ifndef CHECKDP_LOOP_SYNTHESIS_ENCODE_HINTS_H
#define CHECKDP_LOOP_SYNTHESIS_ENCODE_HINTS_H

#include "loop/kernel/vcgen/Encoder.h"
#include "loop/synthesis/cegis/Sketch.h"

namespace checkdp {

struct HintedCut : CutPoint {
  /// A variable of the source, in the input's run and in one of the others.
  struct Pair {
    Term Original, Other;
    bool IsArray = false;
    bool IsState = true; ///< Otherwise Original is from before the loop.
  };

  struct Sum {
    unsigned Site;
    Term Shifts, Scale;
  };

  std::optional<unsigned> Parent;
  unsigned BodySerial = 0; ///< Names from here on are not its state.
  unsigned NoteId = 0;     ///< Marks the cut point in a run.
  std::vector<Pair> Pairs;
  std::vector<Term> Flags, Stalls;
  std::vector<Sum> Sums;
  std::vector<Term> Differences; ///< Of the two sides of each comparison.
  std::vector<Term> Reads, WrittenIndices;

  /// `Value`, with the state replaced by its initial or its next values.
  Term initially(Terms &T, Term Value) const {
    return T.substitute(Value, AtStart);
  }
  Term next(Terms &T, Term Value) const { return T.substitute(Value, AtNext); }

  mutable Substitution AtStart, AtNext;
};

/// Where a run has the value of a variable or the cells of a function.
struct Origin {
  ValueId Value;
  std::optional<ValueId> Plus, Minus;
};

struct DrawnSample {
  ValueId Stream;
  Term Position, Value, Path;
};

struct Hints {
  std::vector<HintedCut> Cuts;
  std::map<std::string, Origin> Origins; ///< By name.
  std::vector<DrawnSample> Samples;
};

/// An encoding and its hints, side by side.
struct HintedEncoding : Hints {
  const Encoding &Plain;
  const Sketch &S;
  Terms &T = Plain.T;
  const Neighbourhood &Inputs = Plain.Inputs;
  Term AnyIndex = Plain.AnyIndex, Claim = Plain.Claim;
  bool HasUnrolled = false; ///< Some short loop.
};

class HintCollector {
public:
  /// For Advice::Observe.
  void observe(const Encoder &From, ValueId V);
  HintedEncoding finish(const Encoding &E, const Sketch &S);

private:
  using List = std::vector<Term> HintedCut::*;

  void readNote(const Encoder &From, const Instr &I);
  void add(const Encoder &From, List Where, Term Value);

  Hints Found;
  std::vector<HintedCut::Sum> Totals;
  /// Each also goes to the loops around its own, once those are known.
  std::vector<std::tuple<unsigned, List, Term>> Pending;
  std::optional<unsigned> Open; ///< The innermost loop that is being cut.
  size_t StatementsSeen = 0;
  bool IsInHeader = false; ///< Of the last loop met, if that is cut.
};

} // namespace checkdp

#endif
