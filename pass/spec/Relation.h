// The ways in which two neighbouring inputs may differ.

#ifndef CHECKDP_PASS_SPEC_RELATION_H
#define CHECKDP_PASS_SPEC_RELATION_H

#include <span>
#include <string_view>

namespace checkdp {

/// Which elements of the private input may move.
enum class Adjacency {
  Scalar,    ///< The input is one number.
  Each,      ///< Every element, each within the bound.
  One,       ///< One element or record.
  Summed,    ///< Every element, with the moves adding up to the bound.
  Insertion, ///< One record comes or goes, and the later ones slide along.
};

struct Relation {
  std::string_view Name;  ///< As in IR: "all_differ".
  std::string_view Macro; ///< "DP_ALL_DIFFER".
  Adjacency Moves;
  bool HasBound; ///< Otherwise a record may become any other.
  /// Neighbours come in two cases, up and down, that are proved apart: all
  /// elements rise or all fall; the record is added or removed.
  bool HasDirection;

  bool isArray() const { return Moves != Adjacency::Scalar; }

  /// Whether neighbours may differ in their lengths.
  bool changesLength() const { return Moves == Adjacency::Insertion; }

  /// Whether one record, at some position, is all that changes.
  bool singlesOutRecord() const {
    switch (Moves) {
    case Adjacency::One:
    case Adjacency::Insertion:
      return true;
    case Adjacency::Scalar:
    case Adjacency::Each:
    case Adjacency::Summed:
      break;
    }
    return false;
  }
};

std::span<const Relation> allRelations();

/// Null when no relation has that name.
const Relation *findRelation(std::string_view Name);

} // namespace checkdp

#endif
