#include "pass/spec/Relation.h"

namespace checkdp {
namespace {

constexpr Relation Table[] = {
    {"differs", "DP_DIFFERS", Adjacency::Scalar, true, false},
    {"all_differ", "DP_ALL_DIFFER", Adjacency::Each, true, false},
    {"one_differs", "DP_ONE_DIFFERS", Adjacency::One, true, false},
    {"l1_differs", "DP_L1_DIFFERS", Adjacency::Summed, true, false},
    {"monotone", "DP_MONOTONE", Adjacency::Each, true, true},
    {"replace_one", "DP_REPLACE_ONE", Adjacency::One, false, false},
    {"add_remove", "DP_ADD_REMOVE", Adjacency::Insertion, false, true},
};

} // namespace

std::span<const Relation> allRelations() { return Table; }

const Relation *findRelation(std::string_view Name) {
  for (const Relation &R : Table)
    if (R.Name == Name)
      return &R;
  return nullptr;
}

} // namespace checkdp
