// SARIF 2.1.0, for code scanning. Clang's own writer has no fixes or related
// locations and needs a SourceManager, so this one uses llvm::json.

#include "annotate/report/Formats.h"
#include "loop/wording/Explanation.h"
#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"

namespace checkdp {
namespace {

using llvm::json::Array;
using llvm::json::Object;

struct VerdictRule {
  const char *Kind, *Level, *Description;
};

VerdictRule ruleFor(Verdict V) {
  switch (V) {
  case Verdict::Proved:
    return {"pass", "none", "The privacy claim holds for every input."};
  case Verdict::Refuted:
    return {"fail", "error",
            "Two neighbouring inputs break the privacy claim."};
  case Verdict::Unknown:
    return {"fail", "warning",
            "The privacy claim was neither proved nor refuted."};
  case Verdict::Error:
    return {"fail", "error", "The privacy claim could not be checked."};
  }
  llvm_unreachable("not a verdict");
}

/// As the report lists them, which gives each its `ruleIndex`.
constexpr Verdict Rules[] = {Verdict::Proved, Verdict::Refuted,
                             Verdict::Unknown, Verdict::Error};

/// In a SARIF message, braces make placeholders and brackets make links.
Object message(llvm::StringRef Text) {
  std::string Plain;
  for (char C : validUTF8(Text)) {
    if (C == '(' && Plain.ends_with(']'))
      Plain += ' ';
    Plain.append(C == '{' || C == '}' ? 2 : 1, C);
  }
  return Object{{"text", Plain}};
}

/// Relative to the working directory where it can be, as code scanning wants.
Object artifact(const std::string &File) {
  llvm::SmallString<256> Here, Path(File);
  llvm::sys::path::remove_dots(Path);
  llvm::StringRef Rest = Path;
  if (!llvm::sys::fs::current_path(Here))
    Rest.consume_front((Here + "/").str());
  std::string URI = Rest.starts_with("/") ? "file://" : "";
  for (char C : Rest) {
    if (llvm::isAlnum(C) || llvm::StringRef("/-._~").contains(C))
      URI += C;
    else
      URI += "%" + llvm::toHex(llvm::StringRef(&C, 1));
  }
  return Object{{"uri", URI}};
}

class SARIFWriter {
public:
  explicit SARIFWriter(Sources &Files) : Files(Files) {}

  Object result(const Result &R) {
    auto [Headline, Notes] = explain(R);
    Array Related, Fixes;
    for (const ResultNote &N : Notes) {
      if (!N.Where.Line) {
        Headline.Message += "\n" + N.Message;
        continue;
      }
      Related.push_back(Object{{"id", Related.size()},
                               {"physicalLocation", place(N.Where)},
                               {"message", message(N.Message)}});
      if (std::optional<Object> Fix = fix(N))
        Fixes.push_back(std::move(*Fix));
    }
    const Verdict *Listed = llvm::find(Rules, R.Outcome);
    assert(Listed != std::end(Rules) && "the report lacks a rule");
    return Object{{"ruleId", verdictName(R.Outcome)},
                  {"ruleIndex", Listed - Rules},
                  {"kind", ruleFor(R.Outcome).Kind},
                  {"level", ruleFor(R.Outcome).Level},
                  {"message", message(Headline.Message)},
                  {"locations", locations(Headline.Where, R.Function)},
                  {"relatedLocations", std::move(Related)},
                  {"fixes", std::move(Fixes)}};
  }

private:
  /// Clang counts bytes, and SARIF characters.
  unsigned column(const Location &Where, unsigned Bytes) {
    const std::string *Line = Files.line(Where);
    if (!Line)
      return Bytes;
    llvm::StringRef Before = llvm::StringRef(*Line).take_front(Bytes - 1);
    Before.consume_front("\xEF\xBB\xBF");
    return 1 + llvm::count_if(validUTF8(Before),
                              [](char C) { return (C & 0xC0) != 0x80; });
  }

  Object place(const Location &Where) {
    Object Place{{"artifactLocation", artifact(Where.File)}};
    Object Region{{"startLine", Where.Line}};
    if (Where.Column)
      Region["startColumn"] = column(Where, Where.Column);
    if (Where.Line)
      Place["region"] = std::move(Region);
    return Place;
  }

  Array locations(const Location &Where, const std::string &Function) {
    if (Where.File.empty())
      return {};
    Object Entry{{"physicalLocation", place(Where)}};
    if (!Function.empty())
      Entry["logicalLocations"] = Array{Object{
          {"fullyQualifiedName", validUTF8(Function)}, {"kind", "function"}}};
    return Array{std::move(Entry)};
  }

  std::optional<Object> fix(const ResultNote &N) {
    auto Columns = Files.claimColumns(N.Where);
    if (N.NewClaim.empty() || !Columns)
      return std::nullopt;
    Object Replacement{
        {"deletedRegion",
         Object{{"startLine", N.Where.Line},
                {"startColumn", column(N.Where, Columns->first)},
                {"endColumn", column(N.Where, Columns->second)}}},
        {"insertedContent", Object{{"text", validUTF8(N.NewClaim)}}}};
    Object Change{{"artifactLocation", artifact(N.Where.File)},
                  {"replacements", Array{std::move(Replacement)}}};
    return Object{{"description", message(N.Message)},
                  {"artifactChanges", Array{std::move(Change)}}};
  }

  Sources &Files;
};

Object tool() {
  Array Descriptors;
  for (Verdict V : Rules)
    Descriptors.push_back(
        Object{{"id", verdictName(V)},
               {"shortDescription", message(ruleFor(V).Description)},
               {"defaultConfiguration", Object{{"level", ruleFor(V).Level}}}});
  return Object{{"driver", Object{{"name", "checkdp"},
                                  {"version", CHECKDP_VERSION},
                                  {"rules", std::move(Descriptors)}}}};
}

} // namespace

void writeSARIF(llvm::raw_ostream &OS, std::span<const Result> Results,
                Sources &Files) {
  Array Entries;
  for (const Result &R : Results)
    Entries.push_back(SARIFWriter(Files).result(R));
  Object Run{{"tool", tool()},
             {"columnKind", "unicodeCodePoints"},
             {"results", std::move(Entries)}};
  llvm::json::OStream(OS, 2).value(
      Object{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
             {"version", "2.1.0"},
             {"runs", Array{std::move(Run)}}});
  OS << '\n';
}

} // namespace checkdp
