// Keeps the first reason why a function cannot be modelled.

#ifndef CHECKDP_PASS_LOWER_REFUSAL_H
#define CHECKDP_PASS_LOWER_REFUSAL_H

#include "pass/spec/Diagnostic.h"
#include "llvm/ADT/Twine.h"
#include <optional>
#include <vector>

namespace checkdp {

/// A stage that refuses carries on with stand-in values until it next checks,
/// so that the code between need not pass failures along.
class Refusal {
public:
  /// Where the construct at hand is. An unknown place changes nothing.
  void moveTo(const Location &Where) {
    if (Where.Line)
      Here = Where;
  }
  const Location &here() const { return Here; }

  void refuse(const llvm::Twine &Reason) {
    if (!First)
      First = Diagnostic{Here, Reason.str()};
  }

  /// Keeps a reason that counts only if `confirm` is given the result.
  size_t postpone(const llvm::Twine &Reason) {
    Postponed.push_back({Here, Reason.str()});
    return Postponed.size() - 1;
  }
  bool hasPostponed() const { return !Postponed.empty(); }
  void confirm(size_t Id) {
    if (!First)
      First = Postponed[Id];
  }

  bool failed() const { return First.has_value(); }
  Diagnostic reason() const { return First.value_or(Diagnostic{}); }

private:
  Location Here;
  std::optional<Diagnostic> First;
  std::vector<Diagnostic> Postponed;
};

} // namespace checkdp

#endif
