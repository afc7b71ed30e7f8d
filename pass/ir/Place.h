// A path from a C variable to one of the numbers that it holds or points to.

#ifndef CHECKDP_PASS_IR_PLACE_H
#define CHECKDP_PASS_IR_PLACE_H

#include <cstdint>
#include <string>
#include <vector>

namespace checkdp {

struct PathStep {
  enum KindType {
    Field,   ///< `.Name`
    Pointee, ///< `*`, or `->` before a field: a pointer used only at index 0.
    Referee, ///< Through a C++ reference, which the source does not write.
    Index,   ///< `[Number]`
    Each,    ///< Any subscript; Number is the extent, or zero when unknown.
    NaNTest, ///< `isnan(...)`, only as the last step of an output.
    Query,   ///< `.Name()`, as in `v.size()`; only as the last step.
    /// `std::get<Number>(...)`, only in an output.
    Alternative,
    Element, ///< `std::get<Number>(...)` of a tuple.
    /// A number of the type `Name`, `Number` bytes further on, where nothing of
    /// that type is declared; only as the last step.
    Raw,
  };
  KindType Kind = Field;
  std::string Name;
  int64_t Number = 0;

  bool operator==(const PathStep &) const = default;
};

/// With Each steps a place is a column: an array of numbers, indexed by its
/// subscripts in row-major order. Only the first Each may lack an extent.
struct Place {
  enum RootKind { Parameter, Global, StaticLocal, Result };
  RootKind Kind = Parameter;
  std::string Root; ///< "return" for the result.
  std::vector<PathStep> Steps;

  bool operator==(const Place &) const = default;

  bool isColumn() const;

  /// Whether the path passes through `Prefix`.
  bool startsWith(const Place &Prefix) const;

  /// The number of cells in a column, or zero when it is not known.
  int64_t extent() const;

  /// The cell of a column at a flat index.
  Place at(int64_t FlatIndex) const;

  /// As a C expression, with `Subscript` for each Each step.
  std::string str(const std::string &Subscript = "") const;
};

} // namespace checkdp

#endif
