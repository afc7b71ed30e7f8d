// The outer syntax of an annotation: its kind, its arguments as text, and the
// limits on their size. What the arguments mean is left to Clang.

#ifndef CHECKDP_ANNOTATE_FRONTEND_SYNTAX_SYNTAX_H
#define CHECKDP_ANNOTATE_FRONTEND_SYNTAX_SYNTAX_H

#include "pass/spec/Distribution.h"
#include "pass/spec/Relation.h"
#include <string>
#include <variant>
#include <vector>

namespace checkdp {

/// Both apply after macro expansion.
inline constexpr size_t MaxAnnotationLength = 4096;
inline constexpr size_t MaxAnnotationNesting = 64;

struct AnnotationSyntax {
  enum KindType { Claim, Requires, Private, Scratch, Sampler, Release };
  struct Argument {
    std::string Written;  ///< For messages.
    std::string Expanded; ///< With macros expanded.
  };
  KindType Kind = Claim;
  const Relation *Neighbours = nullptr; ///< For Private.
  const Distribution *Noise = nullptr;  ///< For Sampler.
  std::vector<Argument> Arguments;
};

/// The kind of annotation that a macro such as "DP_CLAIM" makes, with no
/// arguments. Absent when there is no such macro.
std::optional<AnnotationSyntax> classifyAnnotation(std::string_view Macro);

/// Reads the text between a macro's parentheses, or says what is wrong with it.
std::variant<AnnotationSyntax, std::string>
parseAnnotation(std::string_view Macro, std::string_view Written,
                std::string_view Expanded);

/// The candidate that `Name` is most likely a slip for; empty if none is near.
std::string nearestName(std::string_view Name,
                        const std::vector<std::string> &Candidates);

} // namespace checkdp

#endif
