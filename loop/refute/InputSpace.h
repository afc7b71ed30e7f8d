// What the search varies: one input, and the change that gives its neighbour.
// Each double stands for the short decimal that `decimalText` spells.

#ifndef CHECKDP_LOOP_REFUTE_INPUTSPACE_H
#define CHECKDP_LOOP_REFUTE_INPUTSPACE_H

#include "loop/probability/SymbolicRun.h"
#include "loop/refute/Limits.h"
#include "pass/ir/program/Neighbours.h"

namespace checkdp::refute {

using exact::Fuel;
using exact::Mechanism;

/// The cells of each of Model::Inputs. Those past the end are zero.
using Inputs = std::vector<std::vector<double>>;

/// How one of the private inputs changes.
struct PrivateChange {
  /// With a bound: each record's move, as a share of the bound.
  std::vector<double> Moves;
  /// With none: where the new record goes, and its cells, column by column.
  size_t Position = 0;
  std::vector<double> Record;

  bool operator==(const PrivateChange &) const = default;
};

struct NeighbourPair {
  Inputs Base; ///< With an insertion, the shorter of the two.
  std::vector<PrivateChange> Changes;

  bool operator==(const NeighbourPair &) const = default;
};

/// What the annotations come to on one input.
struct Specification {
  bool Holds = false; ///< All is defined, and the preconditions are met.
  /// Grows as more of the preconditions' parts are met.
  size_t Progress = 0;
  std::vector<size_t> Lengths; ///< In records; 1 for a number.
  std::vector<double> Bounds;
};

/// The pairs of one mechanism.
class InputSpace {
public:
  struct Role {
    bool IsLength = false;    ///< A private array's length depends on it.
    bool IsParameter = false; ///< The claim, a bound or a noise scale does.
    bool IsRequired = false;  ///< A precondition does.
    bool IsRead = false;      ///< An array whose cells the code reads.
    bool IsFixed = false;     ///< No caller can set it.
    double Usual = 0;
  };

  explicit InputSpace(const Mechanism &Of);

  const Relation &relation(size_t Private) const {
    return *M.Spec.Privates[Private].Kind;
  }
  bool isScalar(size_t Input) const { return !isArray(M.Inputs[Input].Type); }

  /// The nearest value that the input can have, without rounding noise.
  double legal(size_t Input, double Value) const;

  Specification specify(const Inputs &Values, Fuel &Work) const;

  /// Brings a pair within its types, lengths and relations, and gives the
  /// neighbour. Gives nothing if the base breaks a precondition.
  std::optional<Inputs> complete(NeighbourPair &S, Fuel &Work) const;

  /// The pair that is closest to a lead.
  NeighbourPair pairOf(const Neighbours &Lead, Fuel &Work) const;

  const Mechanism &Of;
  const Model &M;
  std::vector<Role> Roles;
  /// For each relation, the inputs that hold its records.
  std::vector<std::vector<unsigned>> Columns;
  /// The numbers in the code, and the ends of its integer types.
  std::vector<double> Constants;

private:
  void findRoles();
  void harvestConstants();
  void move(size_t Private, NeighbourPair &S, double Bound,
            Inputs &Other) const;
  void replace(size_t Private, NeighbourPair &S, size_t Length,
               Inputs &Other) const;
};

/// The values must outlive the reader.
exact::InputReader readerOf(const Inputs &Values);

Valuation valuationOf(const Inputs &Values);

/// Rounds to 12 digits, which undoes the errors of adding decimals.
double tidy(double Value);

/// The largest power of two that is at most a positive value.
double powerOfTwoBelow(double Value);

} // namespace checkdp::refute

#endif
