// The program transformation: from a model to its instrumented functions.

#ifndef CHECKDP_PASS_TEMPLATES_TRANSFORM_H
#define CHECKDP_PASS_TEMPLATES_TRANSFORM_H

#include "pass/rules/Instrumented.h"

namespace checkdp {

class Transformer {
public:
  explicit Transformer(const Model &M);
  ~Transformer();

  /// A claim, length or bound that depends on private data. With one, nothing
  /// may be instrumented.
  std::optional<Diagnostic> fault() const;

  /// Adds `checkdp.FUNCTION.LEVEL` to the model's module, unless the level has
  /// nothing that the one before it lacks. Levels are asked for in order.
  std::optional<Instrumented> instrument(TemplateLevel Level);

private:
  struct State;
  std::unique_ptr<State> S;
};

/// Leaves in the model's module the instrumented function of every level, which
/// is all that the search may solve, and removes the model's own body.
std::optional<Diagnostic> instrumentForPrinting(Model &M);

} // namespace checkdp

#endif
