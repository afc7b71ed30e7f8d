// The verdict on one claim, as a plain value.

#ifndef CHECKDP_LOOP_RESULT_RESULT_H
#define CHECKDP_LOOP_RESULT_RESULT_H

#include "pass/ir/Place.h"
#include "pass/spec/Diagnostic.h"
#include <optional>

namespace checkdp {

/// Each value is the exit status that it gives.
enum class Verdict { Proved = 0, Refuted = 1, Unknown = 2, Error = 3 };

/// What one draw contributes to a proof. Expressions use the source's names;
/// `delta(x)` is the neighbour's x minus the input's.
struct Alignment {
  Location Where;
  std::string Distribution;
  std::string Case;     ///< "q rises"; empty when one proof serves all cases.
  std::string Shift;    ///< "answer >= threshold ? 2 : 0".
  std::string Selector; ///< When it switches to the shadow run; may be empty.
  std::string Cost;     ///< A proved bound on all its draws; may be empty.
  std::optional<double> Share; ///< Cost over the claim, when that is constant.
};

struct Invariant {
  Location Where; ///< Of the loop.
  std::string Case;
  std::string Text;
};

struct Proof {
  enum MethodType { ByAlignment, ByShadowAlignment, ByEnumeration };
  MethodType Method = ByAlignment;
  std::vector<Alignment> Alignments;
  std::vector<Invariant> Invariants;
  std::vector<std::string> Assumptions;
};

/// The value of a pointer that an input leaves null.
inline constexpr char NullValue[] = "NULL";

/// Whether the place is the size of a container.
inline bool isSize(const Place &P) {
  return !P.Steps.empty() && P.Steps.back().Kind == PathStep::Query &&
         P.Steps.back().Name == "size";
}

/// One number of an input.
struct Assignment {
  Place Cell; ///< Has no Each step.
  std::string
      Value; ///< A decimal that is valid in both C and JSON, or NullValue.
};

struct EventBound {
  std::string Output;             ///< "out[2]", "abort", "publish(0).1".
  std::optional<double> Min, Max; ///< Closed; unbounded when absent.
  /// For a string argument, the text that Min and Max number.
  std::optional<std::string> Text;
  /// The output, unless that is an abort or belongs to a call.
  std::optional<Place> Cell;
  /// For a number behind a pointer that a call is given: its C type, if the
  /// calls that it may belong to agree on one, and how many bytes on it lies.
  std::string Type;
  int64_t Offset = 0;
};

/// How one of the event's outputs is spread, with the event's other bounds
/// held.
struct OutputPlot {
  struct Bin {
    double Low = 0, High = 0; ///< Equal for a point mass.
    double Probability = 0, NeighbourProbability = 0;
  };
  std::string Output;
  std::vector<Bin> Bins;
};

struct Counterexample {
  std::vector<Assignment> Input, Neighbour;
  std::vector<EventBound> Event;
  double Probability = 0, NeighbourProbability = 0;
  double ClaimedEpsilon = 0;
  /// A lower bound; absent when the neighbour's probability is zero.
  std::optional<double> ObservedEpsilon;
  std::optional<OutputPlot> Plot;
};

/// A multiple of the claim that is proved.
struct ProvedMultiple {
  double Factor = 1;
  std::string Claim; ///< As C for DP_CLAIM: "2 * eps".
};

/// The largest loss that was shown, as a multiple of the claim.
struct ShownLoss {
  std::optional<double> Factor; ///< Absent when the loss is unbounded.
  Counterexample Witness;
};

struct PhaseTime {
  std::string Name;
  double Seconds = 0;
};

struct Result {
  std::string Function;
  Location Where;
  std::string Claim;
  Location ClaimWhere;
  Verdict Outcome = Verdict::Unknown;
  double Seconds = 0;

  std::string Reason; ///< One sentence; empty when proved.
  /// The cause of an error, or the obligation that broke or stayed open.
  std::optional<Diagnostic> Cause;

  std::optional<Proof> Proved;
  std::optional<Counterexample> Refuted;
  std::optional<ProvedMultiple> Holds;
  std::optional<ShownLoss> Loss;
  std::string Reproducer; ///< The path of one that was written.

  unsigned Rounds = 0; ///< Of the verify-invalidate loop.
  std::vector<PhaseTime> Phases;
};

} // namespace checkdp

#endif
