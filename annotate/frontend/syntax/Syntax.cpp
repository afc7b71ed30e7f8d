// Splits an annotation into arguments and holds it to the limits.

#include "annotate/frontend/syntax/Syntax.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/ErrorHandling.h"
#include <algorithm>

using llvm::StringRef;

namespace checkdp {
namespace {

using Pieces = std::vector<std::string>;

/// The names that the manual gives to a macro's arguments.
std::vector<StringRef> argumentNames(const AnnotationSyntax &Syntax) {
  switch (Syntax.Kind) {
  case AnnotationSyntax::Claim:
    return {"epsilon"};
  case AnnotationSyntax::Requires:
    return {"condition"};
  case AnnotationSyntax::Scratch:
    return {"pointer"};
  case AnnotationSyntax::Release:
    return {};
  case AnnotationSyntax::Private:
    if (!Syntax.Neighbours->isArray())
      return {"number", "bound"};
    if (Syntax.Neighbours->HasBound)
      return {"array", "length", "bound"};
    return {"array", "length"};
  case AnnotationSyntax::Sampler:
    break;
  }
  switch (Syntax.Noise->Arguments) {
  case ArgumentForm::Parameter:
    return {Syntax.Noise->ParameterName};
  case ArgumentForm::CentreParameter:
    return {"mean", Syntax.Noise->ParameterName};
  case ArgumentForm::LowHigh:
    return {"low", "high"};
  }
  llvm_unreachable("bad form of arguments");
}

/// The end of the literal, word or single character that starts at `Start`,
/// or npos for a literal that does not end.
size_t endOfToken(StringRef Text, size_t Start) {
  const char First = Text[Start];
  size_t End = Start + 1;
  if (First == '"' || First == '\'') {
    while (End < Text.size() && Text[End] != First)
      End += Text[End] == '\\' ? 2 : 1;
    return End < Text.size() ? End + 1 : StringRef::npos;
  }
  auto ContinuesWord = [&](char C) {
    // A quote inside a number is a digit separator.
    return llvm::isAlnum(C) || C == '_' || (C == '\'' && llvm::isDigit(First));
  };
  if (ContinuesWord(First))
    while (End < Text.size() && ContinuesWord(Text[End]))
      ++End;
  return End;
}

/// Splits at the commas outside brackets, or gives the reason that it cannot.
std::variant<Pieces, std::string> splitArguments(StringRef Text) {
  constexpr StringRef Openers = "([{";
  constexpr StringRef Closers = ")]}";
  Pieces Result;
  std::string Open;
  size_t Start = 0;
  size_t Prefixes = 0; // Each of a run of unary operators nests once more.
  for (size_t I = 0; I < Text.size(); I = endOfToken(Text, I)) {
    const char C = Text[I];
    if (endOfToken(Text, I) == StringRef::npos)
      return "has a literal with no closing quote";
    if (C != ' ')
      Prefixes = StringRef("+-!~*&").contains(C) ? Prefixes + 1 : 0;
    if (Openers.contains(C)) {
      Open.push_back(Closers[Openers.find(C)]);
    } else if (Closers.contains(C)) {
      if (Open.empty() || Open.back() != C)
        return std::string("has an unmatched '") + C + "'";
      Open.pop_back();
    } else if (C == ',' && Open.empty()) {
      Result.push_back(Text.slice(Start, I).trim().str());
      Start = I + 1;
    }
    if (Open.size() + Prefixes > MaxAnnotationNesting)
      return "nests more than " + std::to_string(MaxAnnotationNesting) +
             " levels deep, which is the limit";
  }
  if (!Open.empty())
    return std::string("lacks a '") + Open.back() + "'";
  if (!Text.trim().empty())
    Result.push_back(Text.substr(Start).trim().str());
  return Result;
}

} // namespace

std::optional<AnnotationSyntax> classifyAnnotation(std::string_view Macro) {
  if (Macro == "DP_CLAIM")
    return AnnotationSyntax{AnnotationSyntax::Claim};
  if (Macro == "DP_REQUIRES")
    return AnnotationSyntax{AnnotationSyntax::Requires};
  if (Macro == "DP_SCRATCH")
    return AnnotationSyntax{AnnotationSyntax::Scratch};
  if (Macro == "DP_RELEASE")
    return AnnotationSyntax{AnnotationSyntax::Release};
  for (const Relation &R : allRelations())
    if (R.Macro == Macro)
      return AnnotationSyntax{AnnotationSyntax::Private, &R};
  for (const Distribution &D : allDistributions())
    if (D.Macro == Macro)
      return AnnotationSyntax{AnnotationSyntax::Sampler, nullptr, &D};
  return std::nullopt;
}

std::variant<AnnotationSyntax, std::string>
parseAnnotation(std::string_view Macro, std::string_view Written,
                std::string_view Expanded) {
  const std::string Name(Macro);
  std::optional<AnnotationSyntax> Syntax = classifyAnnotation(Macro);
  if (!Syntax)
    return Name + " is not an annotation of this version of checkdp";
  if (Syntax->Kind == AnnotationSyntax::Release)
    return *Syntax; // It has no parentheses.
  if (Expanded.size() > MaxAnnotationLength)
    return Name + " is " + std::to_string(Expanded.size()) +
           " characters long with its macros expanded, and the limit is " +
           std::to_string(MaxAnnotationLength);

  const auto Split = splitArguments(Expanded);
  if (const auto *Problem = std::get_if<std::string>(&Split))
    return Name + " " + *Problem;
  const auto &Arguments = std::get<Pieces>(Split);
  const std::vector<StringRef> Names = argumentNames(*Syntax);
  if (Arguments.size() != Names.size())
    return Name + " takes " + std::to_string(Names.size()) +
           (Names.size() == 1 ? " argument (" : " arguments (") +
           llvm::join(Names, ", ") + ") but has " +
           std::to_string(Arguments.size());

  // One macro may stand for several arguments, so the two need not pair up.
  const auto SplitWritten = splitArguments(Written);
  const auto *Shown = std::get_if<Pieces>(&SplitWritten);
  if (!Shown || Shown->size() != Arguments.size())
    Shown = &Arguments;
  for (size_t I = 0; I < Arguments.size(); ++I) {
    if (Arguments[I].empty())
      return "the " + Names[I].str() + " of " + Name + " is empty";
    Syntax->Arguments.push_back({(*Shown)[I], Arguments[I]});
  }
  return *Syntax;
}

std::string nearestName(std::string_view Name,
                        const std::vector<std::string> &Candidates) {
  const StringRef Wanted(Name);
  std::string Best;
  size_t BestDistance = StringRef::npos;
  for (const StringRef Candidate : Candidates) {
    const size_t Distance = Wanted.edit_distance_insensitive(Candidate);
    const bool Abbreviates = std::min(Wanted.size(), Candidate.size()) >= 3 &&
                             (Wanted.starts_with_insensitive(Candidate) ||
                              Candidate.starts_with_insensitive(Wanted));
    const bool IsNear = Abbreviates || Distance <= (Wanted.size() + 1) / 3;
    if (IsNear && Candidate != Wanted && Distance < BestDistance) {
      Best = Candidate.str();
      BestDistance = Distance;
    }
  }
  return Best;
}

} // namespace checkdp
