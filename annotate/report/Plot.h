// A counterexample's two output distributions as inline SVG.

#ifndef CHECKDP_ANNOTATE_REPORT_PLOT_H
#define CHECKDP_ANNOTATE_REPORT_PLOT_H

#include "annotate/report/Markup.h"

namespace checkdp {

/// A figure with the event shaded. Empty when there is nothing to plot.
Markup plotFigure(const Counterexample &Example);

} // namespace checkdp

#endif
