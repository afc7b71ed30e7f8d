// Decides a mechanism that has few classes of inputs and few outcomes. Only the
// function here can make a proof by enumeration, and it takes only the model.

#ifndef CHECKDP_LOOP_PROBABILITY_CHECKEDENUMERATION_H
#define CHECKDP_LOOP_PROBABILITY_CHECKEDENUMERATION_H

#include "loop/probability/InputBox.h"
#include "loop/probability/Outcomes.h"
#include <variant>

namespace checkdp {

class CheckedEnumeration;

/// An outcome that seems too likely on one set of inputs beside another. It is
/// a lead for the search, and no verdict.
struct Suspect {
  exact::InputBox First, Second;
  exact::Outcome Seen;
};

using EnumerationResult =
    std::variant<std::monostate, CheckedEnumeration, Suspect>;

/// The model must outlive the result.
EnumerationResult decideByEnumeration(const Model &M);

/// Says that every outcome was compared between all neighbours of the model.
class CheckedEnumeration {
public:
  const Model &model() const { return *Of; }
  const Proof &description() const { return Description; }

private:
  explicit CheckedEnumeration(const Model &M) : Of(&M) {}

  friend EnumerationResult decideByEnumeration(const Model &);

  const Model *Of;
  Proof Description = {.Method = Proof::ByEnumeration};
};

} // namespace checkdp

#endif
