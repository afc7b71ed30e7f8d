// Executes an instrumented function on terms. The result is a list of what is
// assumed and what is asserted, in order. One executor serves three purposes:
// a test with unknown holes, all inputs up to a small length, and all inputs
// with each loop cut at an invariant.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_ENCODER_H
#define CHECKDP_LOOP_KERNEL_VCGEN_ENCODER_H

#include "loop/kernel/vcgen/Arrays.h"
#include "loop/kernel/vcgen/Neighbourhood.h"

namespace checkdp {

struct Event {
  enum KindType {
    Assume,
    Assert, ///< Obligation number Index.
    Enter,  ///< Cut number Index: its invariant must hold, and is then assumed.
    Repeat, ///< If Holds, the invariant must hold for the next iteration.
  };
  KindType Kind = Assume;
  Term Holds = nullptr;
  unsigned Index = 0;
};

/// A loop whose state is unknown but for its invariant. A join and the end of
/// the function are cuts with no state, so that bounds can be shown one by one.
struct Cut {
  /// An array stands for its cell at Encoding::AnyIndex.
  struct StateVariable {
    Term Current, Initial, Next;
  };
  /// A variable of the source, in the input's run and in one of the others.
  struct Pair {
    Term Ours, Theirs;
    bool IsArray = false;
    bool IsState = true; ///< Otherwise Ours is from before the loop.
  };
  struct Sum {
    unsigned Site;
    Term Shifts, Scale;
  };

  std::optional<unsigned> Parent;
  Location Where;
  Term Entered = nullptr;
  /// Names from First are the loop's own, and those from Body are not state.
  unsigned FirstSerial = 0, BodySerial = 0;
  std::vector<StateVariable> State;

  /// Whether `Value` mentions only the state and what is older than the loop.
  bool isOverState(Term Value) const {
    std::unordered_set<Term> Own;
    for (const StateVariable &V : State)
      Own.insert(V.Current);
    return predates(Value, FirstSerial, std::move(Own));
  }

  // Hints for guessing invariants.
  std::optional<unsigned> NoteId; ///< Marks the cut in a run.
  std::vector<Pair> Pairs;
  std::vector<Term> Flags, Stalls;
  std::vector<Sum> Sums;
  std::vector<Term> Differences; ///< Of the two sides of each comparison.
  std::vector<Term> Reads, WrittenIndices;
};

/// Where a run has the value of a variable or the cells of a function.
struct Origin {
  ValueId Value;
  ValueId Other = 0;
  int OtherSign = 0; ///< How much of Other to add.
};

struct DrawnSample {
  ValueId Stream;
  Term Position, Value, Path;
};

struct Encoding {
  Encoding(Terms &T, const Subject &S, const ProofCase &Case)
      : T(T), S(S), Storage(T), Inputs(T, S, Case),
        AnyIndex(T.variable("k", Sort::Int)) {}

  Terms &T;
  const Subject &S;
  Arrays Storage;
  Neighbourhood Inputs;
  /// Two arrays are equal if they agree here, since nothing is known about it.
  Term AnyIndex;
  Term Claim = nullptr;
  std::vector<Event> Events;
  size_t NumPreconditions = 0; ///< The first events, up to the claim.
  std::vector<Cut> Cuts;
  std::map<std::string, Origin> Origins; ///< By name.
  std::vector<DrawnSample> Samples;

  /// What the input's run draws and leaves behind, in order.
  struct Draw {
    Term Guard, Sample, Parameter;
  };
  struct Output {
    Term Guard, Value;
  };
  std::vector<Draw> Draws;
  std::vector<Output> Outputs;

  bool HasUnrolled = false; ///< Some short loop.
};

/// Which loops of a few iterations are unrolled rather than cut.
enum class Unrolling {
  None,
  Constant, ///< Those that always have the same number.
  Bounded,
};

struct EncodeOptions {
  std::vector<Term> Holes;
  Term Multiple = nullptr;
  /// How many iterations of each loop to follow; zero cuts loops instead.
  unsigned Unroll = 0;
  Unrolling ShortLoops = Unrolling::None;
};

std::vector<Term> asTerms(Terms &T, const HoleValues &Holes);

/// For all inputs. Values that `Result.Inputs` has been given are kept.
void encode(Encoding &Result, const EncodeOptions &Options);

/// The assertions on one test.
std::vector<Event> encodeTest(Terms &T, const Subject &S, const TestCase &Test,
                              const EncodeOptions &Options);

} // namespace checkdp

#endif
