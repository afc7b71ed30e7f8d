// A directory of certificates or of reproducers. A run removes what earlier
// runs wrote for its sources before it can fail in any way, so what is there
// afterwards is its own work. No file that checkdp did not write is touched.

#ifndef CHECKDP_LOOP_DRIVER_OUTPUTDIRECTORY_H
#define CHECKDP_LOOP_DRIVER_OUTPUTDIRECTORY_H

#include "loop/driver/Engine.h"
#include "loop/driver/Provenance.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include <map>
#include <set>
#include <span>

namespace checkdp {

/// One directory may hold both kinds, and each is managed apart.
enum class OutputKind { Certificate, Reproducer };

struct OutputFile {
  std::string Name; ///< A stem, a dash, and an ending that suits the kind.
  std::string Text;
};

/// Call `clearUnits` before compiling, `clearClaims` before verifying, and then
/// `write`. Other processes may be doing the same in the same directory.
class OutputDirectory {
public:
  /// With an empty path there is nothing to clear. With `Functions`, as in
  /// VerifyOptions, the files of other functions stay.
  OutputDirectory(std::string Path, OutputKind Kind,
                  std::vector<std::string> Functions)
      : Path(std::move(Path)), Kind(Kind), Functions(std::move(Functions)) {}

  bool isWanted() const { return !Path.empty(); }

  /// Removes the files that came from these source files.
  [[nodiscard]] std::optional<Diagnostic>
  clearUnits(std::span<const std::string> Units);

  /// Removes the files of these claims that came by another way: from another
  /// file that includes the same header, or from one that has been renamed.
  [[nodiscard]] std::optional<Diagnostic>
  clearClaims(std::span<const VerifyJob> Jobs);

  /// Writes all of a claim's files or none. `Make` is given a stem that no
  /// other claim has. Returns the paths, or why nothing was written.
  [[nodiscard]] std::variant<std::vector<std::string>, Diagnostic>
  write(const VerifyJob &Job,
        llvm::function_ref<std::vector<OutputFile>(const std::string &)> Make);

private:
  /// A file of this kind that checkdp wrote.
  struct Generated {
    std::string File, Stem;
    Provenance From;
  };
  struct PlannedClaim {
    Provenance From;
    std::string FormerStem; ///< Empty if it had no files.
  };

  /// With `BaseName`, only the files of functions whose stems start so.
  std::variant<std::vector<Generated>, Diagnostic>
  list(const std::string &BaseName) const;
  std::optional<Diagnostic>
  removeIf(const std::string &BaseName,
           llvm::function_ref<bool(const Generated &)> IsStale);

  bool isSelected(const Generated &Old) const;
  std::string unitOf(const Generated &Old) const;
  bool isSupersededBy(const Generated &Old, const Provenance &New) const;
  std::string takeFormerStem(const Provenance &New);
  std::string chooseStem(const PlannedClaim &Claim) const;

  std::string Path;
  OutputKind Kind;
  std::vector<std::string> Functions;
  std::map<const ClaimSpec *, PlannedClaim> Claims;
  /// What `clearUnits` removed, by stem and with `Unit` brought up to date.
  std::map<std::string, Provenance> Removed;
  std::set<std::string> WrittenStems;
};

} // namespace checkdp

#endif
