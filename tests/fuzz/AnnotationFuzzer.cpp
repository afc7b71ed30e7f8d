// Feeds arbitrary text to the parsers of annotations, of the imported format's
// strings and of options, and checks what they promise about their results.

#include "annotate/frontend/syntax/Preamble.h"
#include "annotate/frontend/syntax/Syntax.h"
#include "annotate/tools/options/Options.h"
#include "llvm/ADT/StringExtras.h"
#include <cstdlib>

using namespace checkdp;
using llvm::StringRef;

namespace {

void require(bool Holds) {
  if (!Holds)
    std::abort();
}

void fuzzAnnotation(std::string_view Macro, StringRef Written,
                    StringRef Expanded) {
  const auto Parsed = parseAnnotation(Macro, Written, Expanded);
  if (const auto *Problem = std::get_if<std::string>(&Parsed))
    return require(StringRef(*Problem).contains(Macro));
  for (const auto &Argument : std::get<AnnotationSyntax>(Parsed).Arguments) {
    require(Expanded.contains(Argument.Expanded));
    // Each argument is one balanced expression by itself.
    require(std::holds_alternative<AnnotationSyntax>(
        parseAnnotation("DP_CLAIM", "", Argument.Expanded)));
  }
}

void fuzzPreamble(const std::vector<std::string> &Strings) {
  Preamble Read;
  for (const std::string &Text : Strings)
    if (const auto Mistake = Read.read(Text))
      require(Mistake->At.data() >= Text.data() &&
              Mistake->At.data() <= Text.data() + Text.size());
}

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const char *Data, size_t Size) {
  const StringRef Input(Data, Size);
  const auto [Written, Expanded] = Input.split('\n');
  for (const char *Macro : {"DP_CLAIM", "DP_UNIFORM", "DP_ALL_DIFFER"})
    fuzzAnnotation(Macro, Written, Expanded);
  std::vector<std::string> Lines;
  for (const StringRef Line : llvm::split(Input, '\n'))
    Lines.push_back(Line.str());
  fuzzPreamble(Lines);
  require(parseCommandLine(Lines).Verify.Jobs < 1000 ||
          parseCommandLine(Lines).Mistake);
  return 0;
}
