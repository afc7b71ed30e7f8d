// What to tell the user about an obligation that stays open.

#ifndef CHECKDP_LOOP_SYNTHESIS_STRATEGY_ADVISE_H
#define CHECKDP_LOOP_SYNTHESIS_STRATEGY_ADVISE_H

#include "pass/rules/Instrumented.h"

namespace checkdp {

/// Why there is no proof.
struct OpenObligation {
  Diagnostic Failure;
  std::string Advice;
  bool IsError = false;
};

const char *adviceFor(Obligation::KindType Kind);

/// For an obligation that passed every test.
OpenObligation unproved(const Obligation &O, bool HasLoops);

} // namespace checkdp

#endif
