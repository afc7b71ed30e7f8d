// Terms as text: for people, and for other solvers.

#ifndef CHECKDP_LOOP_SYNTHESIS_SMT_PRINT_H
#define CHECKDP_LOOP_SYNTHESIS_SMT_PRINT_H

#include "loop/kernel/terms/Terms.h"

namespace checkdp {

/// As a C expression.
std::string describe(Term T);

/// A standard SMT-LIB script that asserts each group of formulas after its
/// comment, and checks them. Products and inverses have their real meaning.
struct ScriptSection {
  std::string Comment;
  std::vector<Term> Formulas;
};
std::string toSmtLib(const std::vector<ScriptSection> &Sections);

} // namespace checkdp

#endif
