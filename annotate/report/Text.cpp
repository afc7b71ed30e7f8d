// Results in the style of a compiler: a located message, the line and a caret.

#include "annotate/report/Formats.h"
#include "loop/wording/Explanation.h"
#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Unicode.h"

namespace checkdp {
namespace {

using llvm::raw_ostream;

constexpr size_t LongestQuote = 400;
constexpr llvm::StringLiteral Gutter = "      | ";

/// Keeps the user's text from steering the terminal.
std::string printable(llvm::StringRef Text) {
  Text.consume_front("\xEF\xBB\xBF");
  std::string Valid = validUTF8(Text), Shown;
  for (size_t I = 0; I < Valid.size(); ++I) {
    auto Byte = [&](size_t At) {
      return static_cast<unsigned char>(Valid[At]);
    };
    bool IsWideControl = Byte(I) == 0xC2 && Byte(I + 1) < 0xA0;
    if (Valid[I] == '\t')
      Shown += "    ";
    else if (Byte(I) < ' ' || Byte(I) == 0x7F || IsWideControl)
      Shown += '?';
    else
      Shown += Valid[I];
    I += IsWideControl;
  }
  return Shown;
}

/// How far into the printed line a column is.
unsigned indentOf(llvm::StringRef Line, unsigned Column) {
  std::string Before = printable(Line.take_front(Column - 1));
  int Width = llvm::sys::unicode::columnWidthUTF8(Before);
  return Width < 0 ? Before.size() : Width;
}

void writeColoured(raw_ostream &OS, raw_ostream::Colors Colour,
                   llvm::StringRef Text) {
  OS.changeColor(Colour, /*Bold=*/true) << Text;
  OS.resetColor();
}

void writeMark(raw_ostream &OS, unsigned Indent, llvm::StringRef Mark) {
  (OS << Gutter).indent(Indent);
  writeColoured(OS, raw_ostream::GREEN, Mark);
  OS << '\n';
}

void writeQuote(raw_ostream &OS, const ResultNote &N, Sources &Files) {
  const std::string *Line = Files.line(N.Where);
  if (!Line || Line->size() > LongestQuote)
    return;
  OS << llvm::format("%5u | ", N.Where.Line) << printable(*Line) << '\n';
  auto Claim = N.NewClaim.empty() ? std::nullopt : Files.claimColumns(N.Where);
  if (Claim) {
    unsigned Start = indentOf(*Line, Claim->first);
    writeMark(OS, Start,
              std::string(indentOf(*Line, Claim->second) - Start, '~'));
    writeMark(OS, Start, printable(N.NewClaim));
  } else if (N.Where.Column) {
    writeMark(OS, indentOf(*Line, N.Where.Column), "^");
  }
}

void writeLocated(raw_ostream &OS, const ResultNote &N, const char *Severity,
                  raw_ostream::Colors Colour, Sources &Files) {
  std::string Where = printable(describeLocation(N.Where));
  writeColoured(OS, raw_ostream::SAVEDCOLOR,
                (Where.empty() ? "checkdp" : Where) + ": ");
  writeColoured(OS, Colour, std::string(Severity) + ": ");
  OS << printable(N.Message) << '\n';
  writeQuote(OS, N, Files);
}

raw_ostream::Colors colourOf(Verdict V) {
  switch (V) {
  case Verdict::Proved:
    return raw_ostream::GREEN;
  case Verdict::Unknown:
    return raw_ostream::MAGENTA;
  case Verdict::Refuted:
  case Verdict::Error:
    return raw_ostream::RED;
  }
  llvm_unreachable("not a verdict");
}

} // namespace

void writeText(raw_ostream &OS, const Result &R, Sources &Files) {
  auto [Headline, Notes] = explain(R);
  writeLocated(OS, {Headline.Where, Headline.Message}, severityName(R.Outcome),
               colourOf(R.Outcome), Files);
  for (const ResultNote &N : Notes) {
    if (N.Where.Line)
      writeLocated(OS, N, "note", raw_ostream::CYAN, Files);
    else
      OS << "  " << printable(N.Message) << '\n';
  }
}

std::string summarise(std::span<const Result> Results) {
  std::vector<std::string> Parts;
  for (Verdict V :
       {Verdict::Proved, Verdict::Refuted, Verdict::Unknown, Verdict::Error})
    if (auto Count = std::ranges::count(Results, V, &Result::Outcome))
      Parts.push_back(std::to_string(Count) + " " + verdictName(V) +
                      (V == Verdict::Error && Count > 1 ? "s" : ""));
  return Parts.empty() ? "no claims" : llvm::join(Parts, ", ");
}

} // namespace checkdp
