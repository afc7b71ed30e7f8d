// Parses TYPES, PRECONDITION and CHECK. Their expressions stay text.

#include "annotate/frontend/syntax/Preamble.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

using llvm::StringRef;

namespace checkdp {
namespace {

using Mistake = Preamble::Mistake;

/// Skips `Word` and the space around it.
bool skip(StringRef &Text, StringRef Word) {
  Text = Text.ltrim();
  const bool Found = Text.consume_front(Word);
  Text = Text.ltrim();
  return Found;
}

StringRef takeWord(StringRef &Text) {
  Text = Text.ltrim();
  const StringRef Word =
      Text.take_while([](char C) { return llvm::isAlnum(C) || C == '_'; });
  Text = Text.drop_front(Word.size());
  return Word;
}

/// The items between semicolons, without the empty ones.
std::vector<StringRef> itemsOf(StringRef Text) {
  std::vector<StringRef> Items;
  for (const StringRef Item : llvm::split(Text, ';'))
    if (!Item.trim().empty())
      Items.push_back(Item.trim());
  return Items;
}

bool skipDistance(StringRef &Text, bool &IsPrivate) {
  if (skip(Text, "*"))
    return IsPrivate = true;
  return skip(Text, "0");
}

std::optional<Mistake> readTypes(StringRef Text, Preamble &Into) {
  Into.Types.emplace();
  for (StringRef Item : itemsOf(Text)) {
    Preamble::Input Input{takeWord(Item)};
    if (Input.Name.empty() || !skip(Item, ":") || !skip(Item, "<") ||
        !skipDistance(Item, Input.IsPrivate) || !skip(Item, ",") ||
        !skipDistance(Item, Input.IsPrivate) || !skip(Item, ">") ||
        !Item.empty())
      return Mistake{Item, "expected 'name: <0, 0>' or 'name: <*, *>'"};
    for (const Preamble::Input &Earlier : *Into.Types)
      if (Earlier.Name == Input.Name)
        return Mistake{Input.Name,
                       "TYPES lists '" + std::string(Input.Name) + "' twice"};
    Into.Types->push_back(Input);
  }
  return std::nullopt;
}

/// Whether no parenthesis closes before it opens, and all close.
bool isBalanced(StringRef Text) {
  int Depth = 0;
  for (const char C : Text) {
    Depth += int(C == '(') - int(C == ')');
    if (Depth < 0)
      return false;
  }
  return Depth == 0;
}

std::optional<Mistake> readPrecondition(StringRef Text, Preamble &Into) {
  const std::vector<StringRef> Items = itemsOf(Text);
  const StringRef Kind = Items.empty() ? Text : Items.front();
  Into.Neighbours = findRelation(llvm::StringSwitch<const char *>(Kind)
                                     .Case("ALL_DIFFER", "all_differ")
                                     .Case("ONE_DIFFER", "one_differs")
                                     .Case("INCREASING", "monotone")
                                     .Case("DECREASING", "monotone")
                                     .Default(""));
  if (!Into.Neighbours)
    return Mistake{Kind,
                   "expected ALL_DIFFER, ONE_DIFFER, INCREASING or DECREASING"};
  for (const StringRef Item : llvm::drop_begin(Items)) {
    StringRef Condition = Item;
    if (!skip(Condition, "ASSUME") || !skip(Condition, "(") ||
        !Condition.consume_back(")") || Condition.empty() ||
        !isBalanced(Condition))
      return Mistake{Item, "expected 'ASSUME(condition)'"};
    Into.Assumptions.push_back(Condition.trim());
  }
  return std::nullopt;
}

std::optional<Mistake> readCheck(StringRef Text, Preamble &Into) {
  const std::vector<StringRef> Items = itemsOf(Text);
  if (Items.size() != 1 || !isBalanced(Items.front()))
    return Mistake{Text, "expected one expression after 'CHECK:'"};
  Into.Check = Items.front();
  return std::nullopt;
}

} // namespace

bool Preamble::isOpenedBy(std::string_view Contents) {
  StringRef Text = Contents;
  const StringRef Keyword = takeWord(Text);
  return Keyword == "TYPES" || Keyword == "PRECONDITION" || Keyword == "CHECK";
}

std::optional<Mistake> Preamble::read(std::string_view Contents) {
  StringRef Text = Contents;
  const StringRef Keyword = takeWord(Text);
  if (!isOpenedBy(Contents) || !skip(Text, ":"))
    return Mistake{Contents, "expected 'TYPES:', 'PRECONDITION:' or 'CHECK:'"};
  if (Keyword == "TYPES" && !Types)
    return readTypes(Text, *this);
  if (Keyword == "PRECONDITION" && !Neighbours)
    return readPrecondition(Text, *this);
  if (Keyword == "CHECK" && Check.empty())
    return readCheck(Text, *this);
  return Mistake{Keyword, "the function has two " + Keyword.str() + " strings"};
}

const char *Preamble::missing() const {
  if (!Types)
    return "TYPES";
  if (!Neighbours)
    return "PRECONDITION";
  return Check.empty() ? "CHECK" : nullptr;
}

} // namespace checkdp
