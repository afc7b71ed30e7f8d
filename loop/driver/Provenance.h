// The first line of a generated file. It tells checkdp's files from the user's,
// and tells a later run which of them it has made out of date.

#ifndef CHECKDP_LOOP_DRIVER_PROVENANCE_H
#define CHECKDP_LOOP_DRIVER_PROVENANCE_H

#include <optional>
#include <string>

namespace checkdp {

/// Files of version 0.1.0 have only `Source`.
struct Provenance {
  std::string Source; ///< Fingerprint of the file that defines the function.
  std::string Unit;   ///< Fingerprint of the file that was compiled.
  /// That file, from the generated one's directory; empty if there is none.
  std::string UnitPath;
  std::string Function;
  unsigned Overload = 0; ///< How many claims of that name come before it.
  std::string Name;      ///< The file's own, which a copy of it does not have.

  bool isBare() const { return Name.empty(); }
};

/// The same for every way to name one file.
std::string fingerprint(const std::string &Source);

/// Has nothing that could end or continue a line comment.
std::string describeProvenance(const Provenance &From);

/// Absent unless `File` is a regular file that starts with such a line.
std::optional<Provenance> readProvenance(const std::string &File);

} // namespace checkdp

#endif
