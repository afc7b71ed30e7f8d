// Reads compile_commands.json.

#include "annotate/tools/command/Project.h"
#include "clang/Driver/Types.h"
#include "clang/Tooling/JSONCompilationDatabase.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VirtualFileSystem.h"
#include <set>

using namespace clang;
namespace fs = llvm::sys::fs;
namespace path = llvm::sys::path;

namespace checkdp {
namespace {

using Database = std::unique_ptr<tooling::CompilationDatabase>;

std::variant<Database, Diagnostic> loadDatabase(const std::string &Build) {
  SmallString<256> Path(Build);
  if (!fs::is_regular_file(Path))
    path::append(Path, "compile_commands.json");
  const std::string Name = Path.str().str();
  if (!fs::exists(Path))
    return Diagnostic{{Name},
                      "there is no '" + Name +
                          "'; CMake writes it when configured with "
                          "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"};
  std::string Problem;
  Database Loaded = tooling::JSONCompilationDatabase::loadFromFile(
      Path, Problem, tooling::JSONCommandLineSyntax::AutoDetect);
  if (!Loaded)
    return Diagnostic{{Name},
                      "'" + Name + "' is not a compilation database: " +
                          StringRef(Problem).rtrim('.').str()};
  return tooling::inferTargetAndDriverMode(tooling::expandResponseFiles(
      std::move(Loaded), llvm::vfs::getRealFileSystem()));
}

/// A database also lists assembly, Fortran and resources.
bool isCOrCXX(const tooling::CompileCommand &Command) {
  namespace types = driver::types;
  const types::ID Type = types::lookupTypeForExtension(
      path::extension(Command.Filename).substr(1));
  if (Type == types::TY_INVALID)
    return llvm::any_of(Command.CommandLine, [](StringRef Flag) {
      return Flag == "c" || Flag == "c++" || Flag == "-xc" || Flag == "-xc++";
    });
  return types::isDerivedFromC(Type) && !types::isCuda(Type) &&
         !types::isHIP(Type) && Type != types::TY_Asm;
}

SourceFile sourceOf(const tooling::CompileCommand &Command) {
  SourceFile File{pathFromHere(Command.Directory, Command.Filename),
                  {},
                  Command.Directory.empty() ? "." : Command.Directory};
  const std::string Identity = identityOf(File.Path);
  for (size_t I = 1; I < Command.CommandLine.size(); ++I) {
    const std::string &Flag = Command.CommandLine[I];
    if (Flag == "-o")
      ++I;
    else if (Flag.starts_with("-") ||
             identityOf(pathFromHere(Command.Directory, Flag)) != Identity)
      File.Flags.push_back(Flag);
  }
  return File;
}

std::variant<std::vector<SourceFile>, Diagnostic>
readDatabase(const Options &Chosen) {
  auto Loaded = loadDatabase(Chosen.BuildDirectory);
  if (const auto *Problem = std::get_if<Diagnostic>(&Loaded))
    return *Problem;
  std::vector<SourceFile> All;
  for (const auto &Command :
       std::get<Database>(Loaded)->getAllCompileCommands())
    if (isCOrCXX(Command))
      All.push_back(sourceOf(Command));
  if (Chosen.Files.empty())
    return All;
  std::vector<SourceFile> Named;
  for (const std::string &Path : Chosen.Files) {
    const size_t Before = Named.size();
    llvm::copy_if(All, std::back_inserter(Named),
                  [Identity = identityOf(Path)](const SourceFile &File) {
                    return identityOf(File.Path) == Identity;
                  });
    if (Named.size() == Before)
      return Diagnostic{{Path},
                        "the compilation database in '" +
                            Chosen.BuildDirectory + "' does not list '" + Path +
                            "'"};
  }
  return Named;
}

} // namespace

std::variant<std::vector<SourceFile>, Diagnostic>
findSources(const Options &Chosen) {
  std::vector<SourceFile> Files;
  if (Chosen.BuildDirectory.empty()) {
    for (const std::string &Path : Chosen.Files)
      Files.push_back({Path});
  } else {
    auto Listed = readDatabase(Chosen);
    if (const auto *Problem = std::get_if<Diagnostic>(&Listed))
      return *Problem;
    Files = std::move(std::get<0>(Listed));
  }
  std::set<std::tuple<std::string, std::string, std::vector<std::string>>> Seen;
  std::vector<SourceFile> Distinct;
  for (SourceFile &File : Files) {
    llvm::append_range(File.Flags, Chosen.Flags);
    if (Seen.emplace(identityOf(File.Path), File.Directory, File.Flags).second)
      Distinct.push_back(std::move(File));
  }
  return Distinct;
}

} // namespace checkdp
