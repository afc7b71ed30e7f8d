// A directory of generated files, which never replace a file of the user's.

#ifndef CHECKDP_LOOP_DRIVER_OUTPUTDIRECTORY_H
#define CHECKDP_LOOP_DRIVER_OUTPUTDIRECTORY_H

#include "pass/spec/Diagnostic.h"
#include <set>
#include <variant>

namespace checkdp {

class OutputDirectory {
public:
  /// Touches nothing until the first write.
  explicit OutputDirectory(std::string Path) : Path(std::move(Path)) {}

  /// A safe start for the names of a function's files. It differs from every
  /// earlier one, and from those that other source files have in the directory.
  std::string stemFor(const std::string &Function, const std::string &Source);

  /// Writes `Text` after a first line, opened by `Comment`, that marks the file
  /// as generated from `Source`. Returns the path, or why it was not written.
  std::variant<std::string, Diagnostic> write(const std::string &Name,
                                              const std::string &Comment,
                                              const std::string &Source,
                                              const std::string &Text) const;

private:
  bool belongsToAnother(const std::string &Stem,
                        const std::string &Source) const;

  std::string Path;
  std::set<std::string> Stems;
};

} // namespace checkdp

#endif
