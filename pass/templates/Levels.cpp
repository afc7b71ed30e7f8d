#include "pass/templates/Levels.h"
#include "pass/rules/Instrument.h"
#include "llvm/IR/Function.h"

namespace checkdp {

std::optional<GeneratedTemplates> TemplateLadder::next(bool AllowsFractions) {
  while (!Remaining.empty() &&
         (AllowsFractions || !Remaining.front().HasFractions)) {
    GeneratedTemplates Made = generateTemplates(Source, Remaining.front());
    Remaining = Remaining.subspan(1);
    if (std::exchange(Previous, Made.Shapes) != Made.Shapes)
      return Made;
  }
  return std::nullopt;
}

std::optional<Diagnostic> instrumentForPrinting(Model &M) {
  FlatModel Source(M);
  if (std::optional<Diagnostic> Fault = findPrivateSpecification(Source))
    return Fault;
  TemplateLadder Ladder(Source);
  while (std::optional<GeneratedTemplates> Made =
             Ladder.next(/*AllowsFractions=*/true))
    VerificationProblem Added(Source, Made->Shapes, Made->Layout.Level.Name);
  std::exchange(M.Body, nullptr)->eraseFromParent();
  return std::nullopt;
}

} // namespace checkdp
