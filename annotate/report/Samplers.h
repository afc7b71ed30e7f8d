// Reference definitions, in a reproducer, of the samplers that have no body.

#ifndef CHECKDP_ANNOTATE_REPORT_SAMPLERS_H
#define CHECKDP_ANNOTATE_REPORT_SAMPLERS_H

#include "pass/spec/Spec.h"

namespace checkdp {

std::string writeSamplers(const ModuleSpec &Spec);

} // namespace checkdp

#endif
