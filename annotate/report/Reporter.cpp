#include "annotate/report/Reporter.h"
#include "annotate/report/Formats.h"
#include "loop/wording/Explanation.h"
#include "loop/wording/JSONReport.h"

namespace checkdp {

void Reporter::add(Result R) {
  if (Format == ReportFormat::Text) {
    writeText(OS, R, Files);
    OS.flush();
  }
  Results.push_back(std::move(R));
}

int Reporter::finish() {
  switch (Format) {
  case ReportFormat::Text:
    if (!Results.empty())
      OS << "checkdp: " << summarise(Results) << '\n';
    break;
  case ReportFormat::JSON:
    writeJSONReport(OS, Results);
    break;
  case ReportFormat::SARIF:
    writeSARIF(OS, Results, Files);
    break;
  case ReportFormat::HTML:
    writeHTML(OS, Results, Files);
    break;
  }
  OS.flush();
  return exitStatus(Results);
}

} // namespace checkdp
