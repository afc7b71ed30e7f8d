// An instrumented function for all inputs, as a list of what is assumed and
// what is asserted, in order. Each loop is cut open at its header.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_ENCODING_H
#define CHECKDP_LOOP_KERNEL_VCGEN_ENCODING_H

#include "loop/kernel/vcgen/Neighbourhood.h"

namespace checkdp {

struct Statement {
  enum KindType {
    Assume,
    Assert, ///< Obligation number Index.
    Enter,  ///< Cut point Index: its invariant must hold, and is then assumed.
    Repeat, ///< If Holds, that invariant must hold for the next iteration.
  };

  KindType Kind = Assume;
  Term Holds = nullptr;
  unsigned Index = 0;
};

/// A loop whose state is unknown but for its invariant. A join and the end of
/// the function are cut points with no state, where bounds can be shown first.
struct CutPoint {
  /// A phi, less the value `Base` if it has one. An array stands for its cell
  /// at Encoding::AnyIndex.
  struct StateVariable {
    ValueId Phi;
    std::optional<ValueId> Base;
    Term Current, Initial = nullptr, Next = nullptr;
  };

  Location Where;
  Term Entered = nullptr;
  unsigned FirstSerial = 0; ///< Names from here on are not older than the loop.
  std::vector<StateVariable> State;

  /// Whether `Value` mentions only the state and what is older than the loop.
  bool isOverState(Term Value) const {
    std::unordered_set<Term> Own;
    for (const StateVariable &V : State)
      Own.insert(V.Current);
    return predates(Value, FirstSerial, std::move(Own));
  }

  /// What puts the initial or the next values in place of the state.
  Substitution stateAs(Term StateVariable::*Which) const {
    Substitution Result;
    for (const StateVariable &V : State)
      Result[V.Current] = V.*Which;
    return Result;
  }
};

struct Encoding {
  Encoding(Terms &T, const VerificationProblem &Problem, const ProofCase &Case)
      : T(T), Problem(Problem), Inputs(T, Problem.M, Case),
        AnyIndex(T.variable("k", Sort::Int)) {}

  Terms &T;
  const VerificationProblem &Problem;
  Neighbourhood Inputs;
  /// Two arrays are equal if they agree here, since nothing is known about it.
  Term AnyIndex;
  Term Claim = nullptr;
  std::vector<Statement> Statements;
  size_t NumPreconditions = 0; ///< The first statements, up to the claim.
  std::vector<CutPoint> Cuts;
  std::vector<Term> Flags; ///< May stand for an equality at AnyIndex.

  /// What the input's run draws and leaves behind, in order.
  struct Draw {
    const Distribution *Noise;
    Term Guard, Sample, Parameter;
  };
  struct Output {
    Term Guard, Value;
  };
  std::vector<Draw> Draws;
  std::vector<Output> Outputs;
};

} // namespace checkdp

#endif
