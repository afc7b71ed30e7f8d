// The lines of the user's files, for the reports that quote them.

#ifndef CHECKDP_ANNOTATE_REPORT_SOURCES_H
#define CHECKDP_ANNOTATE_REPORT_SOURCES_H

#include "pass/spec/Diagnostic.h"
#include <map>
#include <optional>
#include <vector>

namespace checkdp {

class Sources {
public:
  /// Without their line ends. Empty when the file cannot be read.
  const std::vector<std::string> &lines(const std::string &File);

  /// Null when the place is not in a readable file.
  const std::string *line(const Location &Where);

  /// The columns [first, second) that hold the argument of the DP_CLAIM at
  /// `Where`, when it is written out on that line.
  std::optional<std::pair<unsigned, unsigned>>
  claimColumns(const Location &Where);

private:
  std::map<std::string, std::vector<std::string>> Cache;
};

} // namespace checkdp

#endif
