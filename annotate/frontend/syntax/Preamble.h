// The three strings that open a function in the published Python tool's format.

#ifndef CHECKDP_ANNOTATE_FRONTEND_SYNTAX_PREAMBLE_H
#define CHECKDP_ANNOTATE_FRONTEND_SYNTAX_PREAMBLE_H

#include "pass/spec/Relation.h"
#include <optional>
#include <string>
#include <vector>

namespace checkdp {

/// Every view is a part of the text that was read, and so has a place in it.
struct Preamble {
  struct Input {
    std::string_view Name;
    bool IsPrivate = false;
  };
  struct Mistake {
    std::string_view At;
    std::string Message;
  };
  std::optional<std::vector<Input>> Types;
  const Relation *Neighbours = nullptr;
  std::vector<std::string_view> Assumptions;
  std::string_view Check;

  /// Whether the contents of a string start as one of the three does.
  static bool isOpenedBy(std::string_view Text);

  /// Takes in the contents of one string.
  std::optional<Mistake> read(std::string_view Text);

  /// The keyword of a string that has not been read; null if all have been.
  const char *missing() const;
};

} // namespace checkdp

#endif
