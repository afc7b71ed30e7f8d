#include "annotate/report/Sources.h"
#include "clang/Lex/Lexer.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

namespace checkdp {
namespace {

/// Parentheses in comments and literals do not count.
std::optional<size_t> closingParenthesis(const std::string &Line, size_t Open) {
  clang::LangOptions Language;
  Language.LineComment = Language.C23 = true; // For digit separators.
  clang::Lexer Raw(clang::SourceLocation(), Language, Line.data(),
                   Line.data() + Open, Line.data() + Line.size());
  int Depth = 0;
  clang::Token Next;
  do {
    Raw.LexFromRawLexer(Next);
    Depth += Next.is(clang::tok::l_paren) - Next.is(clang::tok::r_paren);
  } while (Depth > 0 && Next.isNot(clang::tok::eof));
  if (Depth > 0)
    return std::nullopt;
  return Raw.getBufferLocation() - Line.data() - 1;
}

} // namespace

const std::vector<std::string> &Sources::lines(const std::string &File) {
  auto [Entry, IsNew] = Cache.try_emplace(File);
  std::vector<std::string> &Lines = Entry->second;
  // `#line` can name a pipe or a device, which would never end.
  if (!IsNew || !llvm::sys::fs::is_regular_file(File))
    return Lines;
  auto Buffer = llvm::MemoryBuffer::getFile(File);
  for (llvm::StringRef Left = Buffer ? (*Buffer)->getBuffer() : "";
       !Left.empty();) {
    Lines.push_back(Left.take_front(Left.find_first_of("\r\n")).str());
    Left = Left.drop_front(Lines.back().size());
    if (!Left.consume_front("\r\n"))
      Left = Left.substr(1);
  }
  return Lines;
}

const std::string *Sources::line(const Location &Where) {
  const std::vector<std::string> &Lines = lines(Where.File);
  return Where.Line && Where.Line <= Lines.size() ? &Lines[Where.Line - 1]
                                                  : nullptr;
}

std::optional<std::pair<unsigned, unsigned>>
Sources::claimColumns(const Location &Where) {
  constexpr std::string_view Macro = "DP_CLAIM";
  const std::string *Text = line(Where);
  // A claim that comes out of another macro has that macro's place.
  size_t Name = Where.Column ? Where.Column - 1 : 0;
  if (!Text || !llvm::StringRef(*Text).substr(Name).starts_with(Macro))
    return std::nullopt;
  size_t Open = Text->find_first_not_of(" \t", Name + Macro.size());
  if (Open == std::string::npos || (*Text)[Open] != '(')
    return std::nullopt;
  if (std::optional<size_t> Close = closingParenthesis(*Text, Open))
    return std::pair<unsigned, unsigned>(Open + 2, *Close + 1);
  return std::nullopt;
}

} // namespace checkdp
