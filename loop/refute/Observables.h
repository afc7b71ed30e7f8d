// Lists what the events of the search may mention.

#ifndef CHECKDP_LOOP_REFUTE_OBSERVABLES_H
#define CHECKDP_LOOP_REFUTE_OBSERVABLES_H

#include "loop/probability/Event.h"

namespace checkdp::refute {

/// All that a run may show, apart from public cells that it never writes.
std::vector<exact::Observable> observablesOf(const Model &M,
                                             const exact::SymbolicRun &R);

/// Whether some argument is seen whenever the call happens.
bool showsItself(const ReleaseSite &Site);

/// False if no event can tell any two runs of the mechanism apart.
bool hasObservables(const exact::Mechanism &Of);

} // namespace checkdp::refute

#endif
