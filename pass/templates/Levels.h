// The templates of each level in turn.

#ifndef CHECKDP_PASS_TEMPLATES_LEVELS_H
#define CHECKDP_PASS_TEMPLATES_LEVELS_H

#include "pass/templates/Generate.h"
#include <span>

namespace checkdp {

class TemplateLadder {
public:
  explicit TemplateLadder(const FlatModel &Source) : Source(Source) {}

  /// Those of the next level that has anything that the one before it lacks.
  std::optional<GeneratedTemplates> next(bool AllowsFractions);

private:
  const FlatModel &Source;
  std::span<const TemplateLevel> Remaining = TemplateLevels;
  std::optional<Templates> Previous;
};

/// Leaves in the model's module the instrumented function of every level, which
/// is all that the search may solve, and removes the model's own body.
std::optional<Diagnostic> instrumentForPrinting(Model &M);

} // namespace checkdp

#endif
