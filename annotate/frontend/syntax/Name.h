// The name in DP_ANNOTATE, such as `vendor::Source<int>::draw(double) const`.

#ifndef CHECKDP_ANNOTATE_FRONTEND_SYNTAX_NAME_H
#define CHECKDP_ANNOTATE_FRONTEND_SYNTAX_NAME_H

#include <optional>
#include <string>
#include <vector>

namespace checkdp {

/// All of its text is without white space.
struct FunctionName {
  struct Part {
    std::string Name;      ///< "draw" or "operator()".
    std::string Arguments; ///< "<int>", or empty.
  };
  bool IsGlobal = false; ///< It starts with `::`.
  std::vector<Part> Parts;
  std::string Signature; ///< "(double)const", or empty.
};

std::string withoutSpaces(std::string_view Text);

/// The whole name may stand in parentheses, which hide commas from a macro.
std::optional<FunctionName> parseFunctionName(std::string_view Written);

} // namespace checkdp

#endif
