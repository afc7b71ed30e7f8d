// Expressions over the draws of one run. Whatever does not depend on a draw is
// folded to a constant as it is built. A truth value is 0 or 1.

#ifndef CHECKDP_LOOP_PROBABILITY_EXPRPOOL_H
#define CHECKDP_LOOP_PROBABILITY_EXPRPOOL_H

#include "loop/probability/Real.h"
#include "pass/ir/Model.h"
#include <array>
#include <cassert>
#include <cmath>

namespace checkdp::exact {

/// A small whole number, or an index into one of a run's tables.
class Expr {
public:
  enum KindType { Small, Constant, Node, Array, None };

  Expr() = default;
  Expr(int Value) : Expr(Small, Value) {}
  Expr(KindType Kind, int64_t Payload) : Bits(Payload * 8 + Kind) {}

  KindType kind() const { return static_cast<KindType>(Bits & 7); }
  int64_t payload() const { return Bits >> 3; }
  size_t index() const { return static_cast<size_t>(payload()); }
  bool isConstant() const { return kind() == Small || kind() == Constant; }
  bool operator==(const Expr &) const = default;

private:
  int64_t Bits = None;
};

/// What is known of a value without deciding anything about the draws.
struct ValueRange {
  double Low = -HUGE_VAL, High = HUGE_VAL;
  double Size = HUGE_VAL; ///< Bounds the absolute value if draws are typical.
  bool IsWhole = false;
};

/// The values that an input's cell may take: closed for an integer, and open
/// for a real unless the ends are equal.
struct Span {
  std::optional<Number> Low, High;
  bool IsWhole = false;

  bool isPoint() const { return Low && Low == High; }
};

/// A cell of an input that has not been given one value.
struct FreeCell {
  unsigned Input = 0;
  int64_t Cell = 0;
  Span Values;
  /// A constant that it was compared with, with an open result.
  std::optional<Number> Pivot;
};

enum class Operator {
  Add,
  Subtract,
  Multiply,
  Divide,
  Floor,
  Less,
  AtMost,
  Equal,
  Select,
  Call, ///< Of a math function, with one or two operands.
  Draw, ///< Its operand is the parameter.
  Free, ///< A free cell.
  Unknown,
};

struct ExprNode {
  Operator Kind = Operator::Unknown;
  std::array<Expr, 3> Operands; ///< None where there are fewer.
  ValueRange Values;
  Math Function = Math::Unknown;       ///< Of a call.
  const Distribution *Noise = nullptr; ///< Of a draw.
  size_t Cell = 0;                     ///< Of a free cell, in the pool.
  std::string_view Why;                ///< Of an unknown value.
  const Location *Where = nullptr;
  bool IsInteger = false; ///< It is a part of integer arithmetic.
  unsigned Depth = 0;
  unsigned LastDraw = 0;   ///< The latest draw that it may depend on.
  bool IsDoubtful = false; ///< It may depend on an Unknown node.
  /// One of those may be more than a proper value from outside the function.
  bool MayBeUndefined = false;

  Expr operand() const { return at(0, Operands[1] == Expr()); }
  Expr left() const { return at(0, Kind != Operator::Select); }
  /// None if there is only one operand.
  Expr right() const { return at(1, Kind != Operator::Select); }
  Expr condition() const { return at(0, Kind == Operator::Select); }
  Expr ifTrue() const { return at(1, Kind == Operator::Select); }
  Expr ifFalse() const { return at(2, Kind == Operator::Select); }

  Expr at(size_t Position, [[maybe_unused]] bool Exists) const {
    assert(Exists && "this node has no such operand");
    return Operands[Position];
  }
};

class ExprPool {
public:
  Expr constant(const Real &Value);
  Expr unknown(std::string_view Why);
  /// A proper value that comes from outside the function.
  Expr external();
  Expr free(const FreeCell &Cell);
  Expr draw(const Distribution &Noise, Expr Parameter);

  Expr add(Expr A, Expr B);
  Expr subtract(Expr A, Expr B);
  Expr multiply(Expr A, Expr B);
  Expr divide(Expr A, Expr B);
  Expr floor(Expr A);
  Expr truncate(Expr A);
  Expr quotient(Expr A, Expr B);
  Expr wrap(Expr A, IntRange Type);
  Expr call(Math Function, Expr A, Expr B);
  Expr compare(Operator Kind, Expr A, Expr B);
  Expr less(Expr A, Expr B) { return compare(Operator::Less, A, B); }
  Expr equal(Expr A, Expr B) { return compare(Operator::Equal, A, B); }

  /// Only the chosen side of these is ever evaluated.
  Expr select(Expr Condition, Expr Then, Expr Else);
  Expr both(Expr A, Expr B) { return select(A, B, 0); }
  Expr either(Expr A, Expr B) { return select(A, 1, B); }
  Expr negation(Expr A) { return select(A, 0, 1); }

  /// Whether A lies outside the type. False if that takes an atypical draw.
  Expr overflows(Expr A, IntRange Type);

  Real valueOf(Expr Constant) const;
  ValueRange rangeOf(Expr T) const;
  const ExprNode &operator[](Expr T) const {
    assert(T.kind() == Expr::Node);
    return Nodes[T.index()];
  }
  const std::vector<ExprNode> &nodes() const { return Nodes; }
  const std::vector<FreeCell> &freeCells() const { return FreeCells; }
  size_t size() const { return Nodes.size() + Constants.size(); }
  unsigned depth() const { return Depth; }

  /// The source of the nodes that are made next.
  const Location *Where = nullptr;
  /// Whether they stand for integer arithmetic, which does not round.
  bool IsInteger = false;
  /// Whether to simplify in ways that are right only for typical draws.
  bool MayAssumeTypical = true;
  bool AssumedTypical = false;
  /// Double precision would have decided some comparison the other way.
  bool IsFragile = false;

private:
  Expr make(ExprNode N);
  Expr makeTruth(Operator Kind, Expr A, Expr B);
  Expr maskWith(Expr A, Expr Mask);
  ValueRange rangeOfSelect(Expr Condition, Expr Then, Expr Else) const;
  std::optional<int> signByRange(Expr A, Expr B);
  std::optional<bool> compareFree(Operator Kind, Expr Cell, Expr Constant,
                                  int Direction);

  std::vector<ExprNode> Nodes;
  std::vector<Real> Constants;
  std::vector<FreeCell> FreeCells;
  unsigned Depth = 0;
};

/// Whether a comparison holds when its left side minus its right has that sign.
bool holds(Operator Comparison, int Sign);

/// Decides a comparison from the difference of its sides, if the error allows.
std::optional<bool> decide(Operator Comparison, const Real &Difference,
                           bool &IsFragile);
std::optional<Number> decideFloor(const Real &Value, bool &IsFragile);

inline constexpr std::string_view TooCloseToCall =
    "two irrational values are too close to be compared";
inline constexpr std::string_view DivisionByZero = "a division by zero";
inline constexpr std::string_view NoSuchValue =
    "a library function is unknown, or has no value there";

} // namespace checkdp::exact

#endif
