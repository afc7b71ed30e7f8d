// Puts a reproducer together. Every name that it adds starts with `checkdp`,
// and it includes few headers, so as not to clash with the user's file.

#include "annotate/report/Reproducer.h"
#include "annotate/report/ReproducerHarness.h"
#include "annotate/report/Runtime.h"
#include "loop/wording/InputText.h"
#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/Path.h"

using llvm::formatv;
using llvm::StringRef;

namespace checkdp {
namespace {

constexpr char Instructions[] =
    R"(// Counts how often an event happens on two neighbouring inputs. In this
// directory, build it as below, adding any other sources that the
// function needs, and then run ./reproducer [RUNS].
//
// $ )";

constexpr char SourceInclusion[] =
    R"(static void checkdp_abort(void) __attribute__((noreturn, unused));
#define __builtin_trap() checkdp_abort()
#define main checkdp_replaced_main
#include {0}
#include <setjmp.h>
#include <stdio.h>
)";

constexpr char Main[] = R"(
#undef main
int main(int checkdp_argc, char **checkdp_argv) {
  static const double checkdp_exact[] = {CHECKDP_EXACT};
  long checkdp_runs = CHECKDP_RUNS;
  FILE *checkdp_report = stdout;
  if (checkdp_argc > 1 &&
      (sscanf(checkdp_argv[1], "%ld", &checkdp_runs) != 1 || checkdp_runs < 1)) {
    (fprintf)(stderr, "usage: %s [RUNS]\n", checkdp_argv[0]);
    return 2;
  }
  (fprintf)(checkdp_report, "%s\n%-10s %12s %12s\n", CHECKDP_TITLE, "", "observed", "exact");
  fflush(checkdp_report);
  /* What the function itself prints would bury the report. */
  stdout = stderr = fopen("/dev/null", "w");
  for (int checkdp_side = 0; checkdp_side < 2; checkdp_side++) {
    long checkdp_hits = 0;
    for (long checkdp_run = 0; checkdp_run < checkdp_runs; checkdp_run++)
      checkdp_hits += checkdp_trial(checkdp_side);
    (fprintf)(checkdp_report, "%-10s %12.6g %12.6g   (%ld of %ld runs)\n",
              checkdp_side ? "neighbour" : "input", (double)checkdp_hits / checkdp_runs,
              checkdp_exact[checkdp_side], checkdp_hits, checkdp_runs);
  }
  return 0;
}
)";

std::string absolutePath(StringRef Path, StringRef From = "") {
  llvm::SmallString<256> Absolute(Path.starts_with("/") ? "" : From);
  llvm::sys::path::append(Absolute, Path);
  if (llvm::sys::fs::make_absolute(Absolute))
    return Path.str();
  llvm::sys::path::remove_dots(Absolute);
  return Absolute.str().str();
}

/// One word for a POSIX shell, with nothing that could end a `//` comment.
std::string shellWord(StringRef Text) {
  auto IsPlain = [](char C) {
    return llvm::isAlnum(C) || StringRef("+,-./:=_").contains(C);
  };
  if (llvm::all_of(Text, IsPlain))
    return Text.str();
  std::string Word = "'";
  for (char C : Text) {
    if (C == '\'')
      Word += R"('\'')";
    else
      Word += C == '\n' || C == '\r' ? ' ' : C;
  }
  return Word + "'";
}

/// The flags that change what the source means, with absolute paths.
std::vector<std::string> flagsToRepeat(const ReproducedFile &File) {
  constexpr StringRef Paths[] = {"-I",         "-isystem", "-iquote",
                                 "-idirafter", "-include", "-imacros"};
  constexpr StringRef Others[] = {"-D",
                                  "-U",
                                  "-std=",
                                  "-funsigned-char",
                                  "-fsigned-char",
                                  "-fshort-enums",
                                  "-fwrapv",
                                  "-fno-strict-overflow"};
  const std::vector<std::string> &Flags = File.Flags;
  std::vector<std::string> Kept;
  for (size_t I = 0; I < Flags.size(); ++I) {
    for (StringRef Name : llvm::concat<const StringRef>(Paths, Others)) {
      StringRef Value = Flags[I];
      if (!Value.consume_front(Name) || Value == "-pch")
        continue;
      if (Value.empty() && !Name.starts_with("-f") && I + 1 < Flags.size())
        Value = Flags[++I];
      std::string Path = absolutePath(Value, File.Directory);
      bool IsPath =
          llvm::is_contained(Paths, Name) && llvm::sys::fs::exists(Path);
      Kept.push_back(Name.str() + (IsPath ? Path : Value.str()));
      break;
    }
  }
  return Kept;
}

std::string buildCommand(const ReproducedFile &File, const std::string &Name,
                         bool NeedsClang) {
  std::vector<std::string> Words{NeedsClang   ? CHECKDP_CLANG
                                 : File.IsCXX ? "c++"
                                              : "cc",
                                 NeedsClang ? "-O0" : "-O2", "-w"};
  // The input is set through pointers of other types than its own.
  Words.emplace_back("-fno-strict-aliasing");
  // The file may define a function that has the name of one of the library's.
  Words.emplace_back("-fno-builtin");
  if (File.IsCXX)
    Words.emplace_back("-fno-access-control");
  llvm::append_range(Words, flagsToRepeat(File));
  // Code that the function never reaches need not link.
  Words.insert(Words.end(), {"-ffunction-sections", "-fdata-sections",
                             "-Wl,--gc-sections", Name, "-lm"});
  if (File.IsCXX && NeedsClang)
    Words.emplace_back("-lstdc++");
  Words.insert(Words.end(), {"-o", "reproducer"});
  return llvm::join(llvm::map_range(Words, shellWord), " ");
}

/// Enough to see a rare event, and few enough to end within seconds.
int64_t runsFor(const Counterexample &C, int64_t Cells) {
  double Wanted = std::clamp(100 / C.Probability, 1e6, 2e7);
  return int64_t(std::min(Wanted, 1e10 / double(Cells)));
}

std::string writeSettings(const Result &R, const ReproducerHarness &Harness) {
  const Counterexample &C = *R.Refuted;
  std::string Title;
  for (const std::string &Line :
       {R.Function + " breaks DP_CLAIM(" + R.Claim + "): " + describeLoss(C),
        "input:     " + describeInput(C.Input),
        "neighbour: " + describeInput(C.Neighbour),
        "event:     " + describeEvent(C.Event)})
    Title += " \\\n  " + quoteString(Line + "\n");
  return formatv("#define CHECKDP_TITLE{0}\n#define CHECKDP_EXACT {1}, {2}\n"
                 "#define CHECKDP_RUNS {3}\n#define CHECKDP_CELLS {4}\n\n",
                 Title, exactNumber(C.Probability),
                 exactNumber(C.NeighbourProbability), runsFor(C, Harness.Cells),
                 Harness.Cells);
}

/// A header name has no escapes, so it is empty for some paths.
std::string headerName(StringRef Path) {
  if (Path.find_first_of("\r\n") != StringRef::npos || Path.ends_with("\\"))
    return "";
  if (!Path.contains('"'))
    return "\"" + Path.str() + "\"";
  return Path.contains('>') ? "" : "<" + Path.str() + ">";
}

} // namespace

std::optional<Diagnostic> writeReproducer(OutputDirectory &Directory,
                                          const ReproducedFile &File,
                                          const VerifyJob &Job, Result &R) {
  if (!R.Refuted)
    return std::nullopt;
  std::string Source = headerName(absolutePath(File.Path));
  if (Source.empty())
    return Diagnostic{R.Where, "cannot write a reproducer, because #include "
                               "cannot spell the path of this file"};
  StandIns Calls = writeStandIns(Job, R.Refuted->Event, File.IsCXX);
  if (!Calls.Obstacle.empty())
    return Diagnostic{R.Where,
                      "cannot write a reproducer, because " + Calls.Obstacle};
  ReproducerHarness Harness = writeHarness(Job, *R.Refuted, Calls, File.IsCXX);
  // GCC has no _BitInt before version 14.
  bool NeedsClang = Harness.UsesStaticLocals || Job.Spec->UsesBitInt;
  std::string Program = writeSettings(R, Harness) + Calls.BeforeSource +
                        formatv(SourceInclusion, Source).str() +
                        writeRuntime(File.IsCXX) + Calls.AfterSource +
                        Harness.Code + Main;
  auto Written = Directory.write(Job, [&](const std::string &Stem) {
    std::string Name =
        Stem + (File.IsCXX ? "-reproducer.cpp" : "-reproducer.c");
    return std::vector<OutputFile>{
        {Name, Instructions + buildCommand(File, Name, NeedsClang) + "\n\n" +
                   Program}};
  });
  if (auto *Failure = std::get_if<Diagnostic>(&Written))
    return *Failure;
  R.Reproducer = std::get<std::vector<std::string>>(Written).front();
  return std::nullopt;
}

} // namespace checkdp
