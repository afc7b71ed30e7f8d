#include "annotate/frontend/syntax/Name.h"
#include "llvm/ADT/StringExtras.h"

using llvm::StringRef;

namespace checkdp {
namespace {

StringRef take(StringRef &Text, size_t Length) {
  const StringRef Taken = Text.take_front(Length);
  Text = Text.drop_front(Taken.size());
  return Taken;
}

/// The length of the `<...>` that the text starts with; zero if there is none.
size_t lengthOfArguments(StringRef Text) {
  int Depth = 0;
  for (size_t I = 0; Text.starts_with("<") && I < Text.size(); ++I) {
    Depth += int(Text[I] == '<') - int(Text[I] == '>');
    if (Depth == 0)
      return I + 1;
  }
  return 0;
}

FunctionName::Part takePart(StringRef &Text) {
  FunctionName::Part Part;
  Part.Name = take(Text, Text.find_if_not([](char C) {
    return llvm::isAlnum(C) || C == '_' || C == '$' || !llvm::isASCII(C);
  }));
  if (Part.Name == "operator")
    Part.Name += take(Text, Text.starts_with("()") ? 2 : Text.find('('));
  Part.Arguments = take(Text, lengthOfArguments(Text));
  return Part;
}

} // namespace

std::string withoutSpaces(std::string_view Text) {
  std::string Result(Text);
  std::erase_if(Result, llvm::isSpace);
  return Result;
}

std::optional<FunctionName> parseFunctionName(std::string_view Written) {
  const std::string Compact = withoutSpaces(Written);
  StringRef Text = Compact;
  if (Text.consume_front("(") && !Text.consume_back(")"))
    return std::nullopt;
  FunctionName Name;
  Name.IsGlobal = Text.consume_front("::");
  do {
    Name.Parts.push_back(takePart(Text));
    if (Name.Parts.back().Name.empty())
      return std::nullopt;
  } while (Text.consume_front("::"));
  if (!Text.empty() && !(Text.starts_with("(") && Text.contains(')')))
    return std::nullopt;
  Name.Signature = Text.consume_front("(void)") ? "()" : "";
  Name.Signature += Text;
  return Name;
}

} // namespace checkdp
