// The forms that a report can take.

#ifndef CHECKDP_LOOP_WORDING_REPORTFORMAT_H
#define CHECKDP_LOOP_WORDING_REPORTFORMAT_H

namespace checkdp {

/// HTML needs VerifyOptions::Plot for its plots.
enum class ReportFormat { Text, JSON, SARIF, HTML };

} // namespace checkdp

#endif
