// The instrumented function, and the tables that say what its parameters,
// assertions and notes stand for.
//
// It is deterministic. It runs the function on an input and, in step, on its
// neighbour with shifted noise. If for some holes no assertion fails on any
// input and samples, the claim holds. Its blocks form a chain, with back edges
// as the only branches.

#ifndef CHECKDP_PASS_RULES_INSTRUMENTED_H
#define CHECKDP_PASS_RULES_INSTRUMENTED_H

#include "pass/ir/program/Program.h"
#include "llvm/ADT/STLExtras.h"

namespace checkdp {

struct Parameter {
  enum KindType {
    Value,       ///< Of Model::Inputs[Index].
    Distance,    ///< The neighbour's value minus that one, which it follows.
    Gap,         ///< For relation Index: where the input lacks a record, or -1.
    GapDistance, ///< The neighbour's gap minus that one, which it follows.
    Samples,     ///< The successive draws of Model::Sites[Index].
    /// Whether the inputs pass the public checks that lead to every draw. Each
    /// answer is a case, so that a proof can lean on those checks.
    PassesPublicGuard,
    Holes,
    Multiple, ///< Of the claim, that the cost may reach.
  };

  KindType Kind = Value;
  unsigned Index = 0;

  bool isInput() const { return Kind == Value || Kind == Distance; }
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
    Unwinding, ///< A loop that a proof unrolls has ended.
  };

  KindType Kind = SameOutput;
  /// The message is a clause that says what goes wrong when it fails.
  Diagnostic Failure;

  /// Whether a failure is the specification's fault, whatever the holes.
  bool isWellFormedness() const {
    return Kind == ValidClaim || Kind == ValidNoise;
  }
};

/// What an operand of an Op::Note is.
enum class Role {
  Guard,
  Original, ///< A value in the input's run.
  Other,    ///< That value in the aligned run, or else in the shadow run.
  Shadow,
  Switch,
  Sum,
  Scale,
};

/// What an Op::Note describes. The roles of its operands are in parentheses.
struct Note {
  enum KindType {
    Loop,     ///< (Guard): the header of Instrumented::Loops[Index].
    Variable, ///< (Original, and Other if it may differ): phis.
    Shadow,   ///< (Original, Other): phis, the second of the shadow run.
    Carried,  ///< (Original, Other, Shadow): only the second is a phi.
    Flag,     ///< (Guard): a phi that may stand for an equality of arrays.
    Sum,      ///< (Sum, Scale): what the draws of site Index have shifted.
    Stall,    ///< (Guard): whether a run sits out this iteration.
    Total,    ///< (Sum, Scale) of site Index, at the end.
    Length,   ///< (Other): the neighbour's length for relation Index.
    Draw,     ///< (Guard, Original, Other, Switch, Scale) at site Index.
    Release,  ///< (Guard, Original, Other) for Model::Outputs[Index].
    Join,     ///< (Original, Other) after several choices in a row.
    Cost,     ///< (Sum), at the end.
  };

  KindType Kind = Loop;
  unsigned Index = 0;
  std::string Name;
  std::vector<Role> Roles; ///< One for each operand.

  bool has(Role Wanted) const { return llvm::is_contained(Roles, Wanted); }
  /// Whether its Other is a phi, which stands beside its Original.
  bool pairsPhis() const {
    return has(Role::Other) &&
           (Kind == Variable || Kind == Shadow || Kind == Carried);
  }
  ValueId operand(const Instr &I, Role Wanted) const {
    return I.Operands[llvm::find(Roles, Wanted) - Roles.begin()];
  }
};

struct Instrumented {
  llvm::Function *Body = nullptr; ///< In the model's module.
  std::vector<Parameter> Parameters;
  /// The last is the one of kind Unwinding, which no instruction asserts.
  std::vector<Obligation> Obligations;
  std::vector<Note> Notes;
  std::vector<Location> Loops;
};

} // namespace checkdp

#endif
