// Terms as standard SMT-LIB, for other solvers.

#ifndef CHECKDP_LOOP_CERTIFICATE_SMTLIB_H
#define CHECKDP_LOOP_CERTIFICATE_SMTLIB_H

#include "loop/kernel/terms/Terms.h"

namespace checkdp {

/// The name of a function that is its operand. It hides that from the
/// simplifier, but not from a reader of the script.
inline constexpr char IdentityName[] = "as_written";

struct ScriptSection {
  std::string Comment;
  std::vector<Term> Formulas;
};

/// A script that asserts each group of formulas after its comment, and checks
/// them. Products and inverses have their real meaning.
std::string toSmtLib(const std::vector<ScriptSection> &Sections);

} // namespace checkdp

#endif
