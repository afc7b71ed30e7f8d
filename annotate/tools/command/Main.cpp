// The checkdp command.

#include "annotate/tools/command/Actions.h"
#include "annotate/tools/command/Project.h"
#include "annotate/tools/compile/Installation.h"
#include "annotate/tools/import/Import.h"
#include "llvm/Config/llvm-config.h"
#include "llvm/Support/raw_ostream.h"

using namespace checkdp;
using llvm::outs;

namespace {

/// As a shell reads it, which is how a Makefile's recipe uses the flags.
std::string escaped(const std::string &Word) {
  std::string Result;
  for (const char C : Word) {
    if (llvm::StringRef(" \t\"'\\$`&;|<>()*?[]#!{}").contains(C))
      Result += '\\';
    Result += C;
  }
  return Result;
}

int printImported(const Options &Chosen) {
  const auto Imported = importFile({Chosen.ImportFile, Chosen.Flags});
  if (const auto *Problem = std::get_if<Diagnostic>(&Imported))
    return fail(Chosen, *Problem);
  outs() << *std::get_if<std::string>(&Imported);
  return 0;
}

int run(const Options &Chosen) {
  if (Chosen.Help || Chosen.Version) {
    outs() << (Chosen.Help ? commandHelp()
                           : "checkdp " CHECKDP_VERSION
                             " (LLVM and Clang " LLVM_VERSION_STRING ")\n");
    return 0;
  }
  if (Chosen.Mistake)
    return fail(Chosen, {{}, *Chosen.Mistake});
  if (Chosen.PrintFlags) {
    outs() << "-fplugin=" << escaped(pluginPath()) << " -I"
           << escaped(includeDirectory()) << '\n';
    return 0;
  }
  if (!Chosen.ImportFile.empty())
    return printImported(Chosen);
  const auto Found = findSources(Chosen);
  if (const auto *Problem = std::get_if<Diagnostic>(&Found))
    return fail(Chosen, *Problem);
  const auto &Files = *std::get_if<std::vector<SourceFile>>(&Found);
  if (Chosen.Clean)
    return clean(Chosen, Files);
  return Chosen.Emit ? emit(Chosen, Files.front()) : check(Chosen, Files);
}

} // namespace

int main(int Count, char **Arguments) {
  outs().enable_colors(wantsColour(outs()));
  const int Status = run(parseCommandLine({Arguments + 1, Arguments + Count}));
  outs().flush();
  if (!outs().has_error())
    return Status;
  llvm::errs() << "checkdp: error: cannot write the output: "
               << outs().error().message() << '\n';
  outs().clear_error();
  return int(Verdict::Error);
}
