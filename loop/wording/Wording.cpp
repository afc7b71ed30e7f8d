#include "loop/wording/Wording.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Regex.h"
#include <charconv>
#include <cstdio>

namespace checkdp {
namespace {

constexpr int MaxDigits = 17;

std::string ordinal(unsigned Index) {
  constexpr const char *Suffixes[] = {"st", "nd", "rd"};
  bool IsRegular = Index % 10 > 2 || Index % 100 / 10 == 1;
  return std::to_string(Index + 1) + (IsRegular ? "th" : Suffixes[Index % 10]);
}

std::string describeBound(const EventBound &B) {
  std::string Output = describeOutput(B.Output);
  if (B.Text)
    return Output + " is " + quoteString(*B.Text);
  if (auto Call = asCallArgument(B.Output); Call && !Call->Argument)
    return Output + (B.Max.value_or(1) < 1 ? " does not happen" : " happens");
  if (B.Output == "abort" && (B.Min.value_or(0) > 0 || B.Max.value_or(1) < 1))
    return B.Min.value_or(0) > 0 ? "the function aborts"
                                 : "the function returns";
  if (B.Min && B.Min == B.Max)
    return Output + " == " + exactNumber(*B.Min);
  if (B.Min && B.Max)
    return exactNumber(*B.Min) + " <= " + Output + " <= " + exactNumber(*B.Max);
  if (B.Min)
    return Output + " >= " + exactNumber(*B.Min);
  if (B.Max)
    return Output + " <= " + exactNumber(*B.Max);
  return Output + " is released";
}

} // namespace

std::string exactNumber(double Value) {
  char Buffer[32];
  // Adding zero turns -0 into 0.
  return {Buffer, std::to_chars(Buffer, std::end(Buffer), Value + 0.0).ptr};
}

std::string roundNumber(double Value, int Digits) {
  char Buffer[32];
  std::snprintf(Buffer, sizeof Buffer, "%.*g", Digits, Value + 0.0);
  return Buffer;
}

std::pair<std::string, std::string> contrast(double First, double Second) {
  int Digits = 4;
  while (First != Second && Digits < MaxDigits &&
         roundNumber(First, Digits) == roundNumber(Second, Digits))
    ++Digits;
  return {roundNumber(First, Digits), roundNumber(Second, Digits)};
}

std::string validUTF8(std::string_view Text) {
  return llvm::json::isUTF8(Text) ? std::string(Text)
                                  : llvm::json::fixUTF8(Text);
}

std::string quoteString(std::string_view Text) {
  std::string Quoted;
  llvm::raw_string_ostream OS(Quoted);
  OS << '"';
  OS.write_escaped(Text);
  OS << '"';
  return Quoted;
}

std::string describeLocation(const Location &Where) {
  std::string Text = Where.File;
  if (Where.Line)
    Text += ":" + std::to_string(Where.Line);
  if (Where.Line && Where.Column)
    Text += ":" + std::to_string(Where.Column);
  return Text;
}

std::string describeLine(const Location &Where, const Location &From) {
  return "line " + std::to_string(Where.Line) +
         (Where.File == From.File ? "" : " of " + Where.File);
}

std::optional<CallArgument> asCallArgument(const std::string &Output) {
  llvm::SmallVector<llvm::StringRef, 7> Parts;
  if (!llvm::Regex(R"(^(.+)\(([0-9]+)\)(\.([0-9]+))?(\[([0-9]+)])?$)")
           .match(Output, &Parts))
    return std::nullopt;
  auto Number = [](llvm::StringRef Digits) -> std::optional<unsigned> {
    if (unsigned Value = 0; llvm::to_integer(Digits, Value, 10))
      return Value;
    return std::nullopt;
  };
  return CallArgument{Parts[1].str(), Number(Parts[2]).value_or(0),
                      Number(Parts[4]), Number(Parts[6])};
}

std::string describeOutput(const std::string &Output) {
  std::optional<CallArgument> Parsed = asCallArgument(Output);
  if (!Parsed)
    return Output;
  std::string Text =
      "the " + ordinal(Parsed->Call) + " call of " + Parsed->Callee;
  if (Parsed->Argument)
    Text = "the " + ordinal(*Parsed->Argument) + " argument of " + Text;
  if (Parsed->Cell)
    Text = "element " + std::to_string(*Parsed->Cell) + " of " + Text;
  return Text;
}

std::string describeEvent(const std::vector<EventBound> &Event) {
  if (Event.empty())
    return "the function returns";
  return llvm::join(llvm::map_range(Event, describeBound), " and ");
}

std::string describeLoss(const Counterexample &Example) {
  if (!Example.ObservedEpsilon)
    return "an unbounded privacy loss where the claim allows " +
           roundNumber(Example.ClaimedEpsilon);
  auto [Observed, Claimed] =
      contrast(*Example.ObservedEpsilon, Example.ClaimedEpsilon);
  return "a privacy loss of " + Observed + " where the claim allows " + Claimed;
}

const char *methodName(Proof::MethodType Method) {
  switch (Method) {
  case Proof::ByAlignment:
    return "alignment";
  case Proof::ByShadowAlignment:
    return "shadow";
  case Proof::ByEnumeration:
    return "enumeration";
  }
  llvm_unreachable("not a method of proof");
}

} // namespace checkdp
