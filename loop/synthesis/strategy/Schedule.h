// The order in which things are tried. Cheap steps come first.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_SCHEDULE_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_SCHEDULE_H

#include "loop/synthesis/encode/Advice.h"
#include "loop/synthesis/invariant/Candidates.h"

namespace checkdp {

/// A way to prove the cases that are still open.
struct Stage {
  enum MethodType { Alignment, Summation };

  const char *Name;
  MethodType Method = Alignment;
  bool AllowsFractions = false; ///< See TemplateLevel.
  bool SplitsNumbers = false;   ///< See casesOf. All cases start afresh.
  /// Its failure says what is wrong with the program, and all that a
  /// refutation needs to know.
  bool Explains = false;
};

inline constexpr Stage Stages[] = {
    {.Name = "usual templates", .Explains = true},
    {.Name = "summation", .Method = Stage::Summation},
    {.Name = "large templates", .AllowsFractions = true},
    {.Name = "rising and falling apart", .SplitsNumbers = true},
};

/// Holes that pass every test are either proved, or shown wrong by a new test.
struct Trial {
  enum Occasion {
    Always,
    WithLoops,
    WithLoopsOverOneChangedRecord,
    /// A cost that grows with each iteration takes a few to pass the claim.
    WhenOneLoopOverspends,
  };

  Occasion When = Always;
  /// Looks for a test with this many iterations, and otherwise for a proof.
  unsigned TestIterations = 0;
  Effort Guesses = Effort::Usual;
  Unrolling ShortLoops = Unrolling::None;
};

inline constexpr Trial Trials[] = {
    {.Guesses = Effort::Usual},
    {.TestIterations = 2},
    {.When = Trial::WithLoopsOverOneChangedRecord, .Guesses = Effort::Exact},
    {.When = Trial::WithLoopsOverOneChangedRecord,
     .Guesses = Effort::Exact,
     .ShortLoops = Unrolling::Constant},
    {.Guesses = Effort::Thorough},
    {.When = Trial::WithLoops, .TestIterations = 4},
    {.When = Trial::WhenOneLoopOverspends, .TestIterations = 8},
    {.When = Trial::WithLoops,
     .Guesses = Effort::Thorough,
     .ShortLoops = Unrolling::Bounded},
};

} // namespace checkdp

#endif
