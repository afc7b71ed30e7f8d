#include "loop/driver/OutputDirectory.h"
#include "loop/driver/Interrupts.h"
#include "loop/driver/Publish.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Regex.h"
#include <filesystem>

using llvm::StringRef;
namespace fs = llvm::sys::fs;

namespace checkdp {
namespace {

struct OutputSyntax {
  const char *Comment;
  const char *Extension; ///< A regular expression.
  /// What version 0.1.0 put between the stem and the extension. Its files do
  /// not say their own names, so only this tells them from a user's copies.
  const char *BareEnding;
};

OutputSyntax syntaxOf(OutputKind Kind) {
  switch (Kind) {
  case OutputKind::Certificate:
    return {";", "\\.smt2",
            "(case[0-9]+-)?[0-9]+-(initiation|consecution|assertion|"
            "injectivity|bounds|cost)"};
  case OutputKind::Reproducer:
    return {"//", "\\.c(pp)?", "reproducer"};
  }
  llvm_unreachable("not a kind of output");
}

/// "stats::mean" becomes "stats.mean". It has no dash, which ends a stem.
std::string baseNameFor(StringRef Function) {
  std::string Name;
  while (!Function.empty() && Name.size() < MaxStemLength) {
    if (!Name.empty() && Function.consume_front("::")) {
      Name += '.';
      continue;
    }
    Name += llvm::isAlnum(Function.front()) ? Function.front() : '_';
    Function = Function.drop_front();
  }
  return Name;
}

/// "stats.mean.2" becomes "stats.mean".
StringRef baseNameOf(StringRef Stem) {
  auto [Name, Copy] = Stem.rsplit('.');
  return !Copy.empty() && llvm::all_of(Copy, llvm::isDigit) ? Name : Stem;
}

std::string inside(const std::string &Directory, const std::string &Name) {
  llvm::SmallString<256> Path(Directory);
  llvm::sys::path::append(Path, Name);
  return Path.str().str();
}

/// Unlike a fingerprint, it is the same after the file has been deleted.
std::string resolve(const std::string &Path) {
  std::error_code Failure;
  std::filesystem::path Resolved = std::filesystem::weakly_canonical(
      std::filesystem::absolute(Path, Failure), Failure);
  return Failure ? Path : Resolved.string();
}

/// A run that was killed may leave a file under the name that it staged it by.
bool hasOwnName(StringRef Name, const Provenance &From) {
  return Name.consume_front(From.Name) &&
         (Name.empty() || Name.ends_with(PartialSuffix));
}

} // namespace

std::variant<std::vector<OutputDirectory::Generated>, Diagnostic>
OutputDirectory::list(const std::string &BaseName) const {
  const OutputSyntax Syntax = syntaxOf(Kind);
  const std::string Extension = Syntax.Extension;
  const llvm::Regex Named(Extension + "(\\.[0-9a-f]+\\" + PartialSuffix +
                          ")?$");
  const llvm::Regex Bare("^[A-Za-z0-9_.]+-" + (Syntax.BareEnding + Extension) +
                         "$");
  std::vector<Generated> Found;
  std::error_code Failure;
  for (fs::directory_iterator It(Path, Failure), End; !Failure && It != End;
       It.increment(Failure)) {
    StringRef Name = llvm::sys::path::filename(It->path());
    StringRef Stem = Name.split('-').first;
    if ((!BaseName.empty() && baseNameOf(Stem) != BaseName) ||
        !Named.match(Name))
      continue;
    std::optional<Provenance> From = readProvenance(It->path());
    if (From && (From->isBare() ? Bare.match(Name) : hasOwnName(Name, *From)))
      Found.push_back({It->path(), Stem.str(), std::move(*From)});
  }
  if (Failure && Failure != std::errc::no_such_file_or_directory &&
      Failure != std::errc::not_a_directory)
    return Diagnostic{{}, "cannot read '" + Path + "': " + Failure.message()};
  return Found;
}

std::optional<Diagnostic>
OutputDirectory::removeIf(const std::string &BaseName,
                          llvm::function_ref<bool(const Generated &)> IsStale) {
  // What an interrupt left of a proof would pass for all of it.
  DeferredInterrupts Deferred;
  auto Listed = list(BaseName);
  if (auto *Failure = std::get_if<Diagnostic>(&Listed))
    return *Failure;
  std::optional<Diagnostic> First;
  for (const Generated &Old : std::get<std::vector<Generated>>(Listed)) {
    if (WrittenStems.contains(Old.Stem) || !IsStale(Old))
      continue;
    if (std::error_code Failure = fs::remove(Old.File); Failure && !First)
      First = {{},
               "cannot remove '" + Old.File +
                   "', which an earlier run wrote: " + Failure.message()};
  }
  return First;
}

bool OutputDirectory::isSelected(const Generated &Old) const {
  auto Names = [&](const std::string &Name) {
    if (!Old.From.isBare())
      return isNamedBy(Old.From.Function, Name);
    StringRef Outer = baseNameOf(Old.Stem);
    return Outer.consume_back(baseNameFor(Name)) &&
           (Outer.empty() || Outer.ends_with("."));
  };
  return Functions.empty() || llvm::any_of(Functions, Names);
}

/// The path finds the source after it has moved together with the directory.
std::string OutputDirectory::unitOf(const Generated &Old) const {
  return Old.From.UnitPath.empty() ? ""
                                   : resolve(inside(Path, Old.From.UnitPath));
}

bool OutputDirectory::isSupersededBy(const Generated &Old,
                                     const Provenance &New) const {
  if (Old.From.isBare())
    return Old.From.Source == New.Source && isSelected(Old);
  return Old.From.Function == New.Function &&
         (Old.From.Source == New.Source ||
          (!Old.From.UnitPath.empty() && !fs::exists(unitOf(Old))));
}

std::optional<Diagnostic>
OutputDirectory::clearUnits(std::span<const std::string> Units) {
  if (!isWanted())
    return std::nullopt;
  // From a path or a fingerprint to the fingerprint.
  std::map<std::string, std::string> Ours;
  for (const std::string &Unit : Units) {
    std::string Fingerprint = fingerprint(Unit);
    Ours[resolve(Unit)] = Ours[Fingerprint] = Fingerprint;
  }
  DirectoryLock Lock(Path);
  return removeIf("", [&](const Generated &Old) {
    auto Found = Ours.end();
    for (const std::string &Key : {Old.From.Unit, unitOf(Old), Old.From.Source})
      if (Found == Ours.end() && !Key.empty())
        Found = Ours.find(Key);
    if (Found == Ours.end() || !isSelected(Old))
      return false;
    (Removed[Old.Stem] = Old.From).Unit = Found->second;
    return true;
  });
}

/// A claim keeps its stem, so that its files never take the names that a
/// namesake had until that was refuted.
std::string OutputDirectory::takeFormerStem(const Provenance &New) {
  auto Found = llvm::find_if(Removed, [&](const auto &Entry) {
    const auto &[Stem, Old] = Entry;
    return Old.Unit == New.Unit &&
           baseNameOf(Stem) == baseNameFor(New.Function) &&
           (Old.isBare() ||
            (Old.Function == New.Function && Old.Overload == New.Overload));
  });
  return Found == Removed.end() ? "" : Removed.extract(Found).key();
}

std::optional<Diagnostic>
OutputDirectory::clearClaims(std::span<const VerifyJob> Jobs) {
  if (!isWanted() || Jobs.empty())
    return std::nullopt;
  std::map<std::pair<std::string, std::string>, unsigned> Overloads;
  for (const VerifyJob &Job : Jobs) {
    Provenance From{fingerprint(Job.Claim->Where.File), fingerprint(Job.Unit)};
    if (fs::is_regular_file(Job.Unit))
      From.UnitPath = std::filesystem::path(resolve(Job.Unit))
                          .lexically_relative(resolve(Path));
    From.Function = Job.Claim->Function.substr(0, MaxRecordedNameLength);
    From.Overload = Overloads[{From.Unit, From.Function}]++;
    Claims[Job.Claim] = {From, takeFormerStem(From)};
  }
  DirectoryLock Lock(Path);
  return removeIf("", [&](const Generated &Old) {
    return llvm::any_of(Claims, [&](const auto &Entry) {
      return isSupersededBy(Old, Entry.second.From);
    });
  });
}

std::string OutputDirectory::chooseStem(const PlannedClaim &Claim) const {
  const std::string Name = baseNameFor(Claim.From.Function);
  std::set<std::string> Taken = WrittenStems;
  auto Listed = list(Name);
  if (auto *Others = std::get_if<std::vector<Generated>>(&Listed))
    for (const Generated &Other : *Others)
      Taken.insert(Other.Stem);
  if (!Claim.FormerStem.empty() && !Taken.contains(Claim.FormerStem))
    return Claim.FormerStem;
  for (const auto &[Spec, Other] : Claims)
    if (!Other.FormerStem.empty())
      Taken.insert(Other.FormerStem);
  std::string Stem = Name;
  for (int Copy = 2; Taken.contains(Stem); ++Copy)
    Stem = Name + "." + std::to_string(Copy);
  return Stem;
}

std::variant<std::vector<std::string>, Diagnostic> OutputDirectory::write(
    const VerifyJob &Job,
    llvm::function_ref<std::vector<OutputFile>(const std::string &)> Make) {
  assert(Claims.contains(Job.Claim) && "clearClaims has not seen the claim");
  const PlannedClaim &Claim = Claims.at(Job.Claim);
  if (std::error_code Failure = fs::create_directories(Path))
    return Diagnostic{{}, "cannot create '" + Path + "': " + Failure.message()};
  DirectoryLock Lock(Path);
  // Another run may have written this claim's files in the meantime.
  if (std::optional<Diagnostic> Failure =
          removeIf(baseNameFor(Claim.From.Function), [&](const Generated &Old) {
            return isSupersededBy(Old, Claim.From);
          }))
    return *Failure;
  const std::string Stem = chooseStem(Claim);
  WrittenStems.insert(Stem);
  std::vector<std::string> Paths;
  std::map<std::string, std::string> Texts;
  for (const OutputFile &File : Make(Stem)) {
    assert(File.Name.starts_with(Stem + "-") && "no later run would find it");
    Provenance From = Claim.From;
    From.Name = File.Name;
    Paths.push_back(inside(Path, File.Name));
    Texts[Paths.back()] =
        syntaxOf(Kind).Comment + describeProvenance(From) + "\n" + File.Text;
  }
  if (std::optional<Diagnostic> Failure = publish(Texts))
    return *Failure;
  return Paths;
}

} // namespace checkdp
