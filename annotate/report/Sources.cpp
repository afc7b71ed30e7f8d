#include "annotate/report/Sources.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"

namespace checkdp {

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
  if (!Text)
    return std::nullopt;
  size_t Name = Text->rfind(Macro, Where.Column ? Where.Column - 1 : 0);
  if (Name == std::string::npos)
    return std::nullopt;
  size_t Open = Text->find_first_not_of(" \t", Name + Macro.size());
  if (Open == std::string::npos || (*Text)[Open] != '(')
    return std::nullopt;
  int Depth = 0;
  for (size_t I = Open; I < Text->size(); ++I) {
    Depth += ((*Text)[I] == '(') - ((*Text)[I] == ')');
    if (Depth == 0)
      return std::pair<unsigned, unsigned>(Open + 2, I + 1);
  }
  return std::nullopt;
}

} // namespace checkdp
