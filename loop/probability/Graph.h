// Expressions over the draws of one run. Whatever does not depend on a draw is
// folded to a constant as it is built. A truth value is 0 or 1.

#ifndef CHECKDP_LOOP_PROBABILITY_GRAPH_H
#define CHECKDP_LOOP_PROBABILITY_GRAPH_H

#include "loop/probability/Real.h"
#include "pass/ir/Model.h"
#include <array>
#include <cassert>
#include <cmath>

namespace checkdp::exact {

/// A small whole number, or an index into one of a run's tables.
class Term {
public:
  enum KindType { Small, Constant, Node, Array, None };

  Term() = default;
  Term(int Value) : Term(Small, Value) {}
  Term(KindType Kind, int64_t Payload) : Bits(Payload * 8 + Kind) {}

  KindType kind() const { return static_cast<KindType>(Bits & 7); }
  int64_t payload() const { return Bits >> 3; }
  size_t index() const { return static_cast<size_t>(payload()); }
  bool isConstant() const { return kind() == Small || kind() == Constant; }
  bool operator==(const Term &) const = default;

private:
  int64_t Bits = None;
};

/// What is known of a value without deciding anything about the draws.
struct Range {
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

struct Node {
  Operator Kind = Operator::Unknown;
  std::array<Term, 3> Operands; ///< None where there are fewer.
  Range Values;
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

  Term operand() const { return at(0, Operands[1] == Term()); }
  Term left() const { return at(0, Kind != Operator::Select); }
  /// None if there is only one operand.
  Term right() const { return at(1, Kind != Operator::Select); }
  Term condition() const { return at(0, Kind == Operator::Select); }
  Term ifTrue() const { return at(1, Kind == Operator::Select); }
  Term ifFalse() const { return at(2, Kind == Operator::Select); }

  Term at(size_t Position, [[maybe_unused]] bool Exists) const {
    assert(Exists && "this node has no such operand");
    return Operands[Position];
  }
};

class Graph {
public:
  Term constant(const Real &Value);
  Term unknown(std::string_view Why);
  /// A proper value that comes from outside the function.
  Term external();
  Term free(const FreeCell &Cell);
  Term draw(const Distribution &Noise, Term Parameter);

  Term add(Term A, Term B);
  Term subtract(Term A, Term B);
  Term multiply(Term A, Term B);
  Term divide(Term A, Term B);
  Term floor(Term A);
  Term truncate(Term A);
  Term quotient(Term A, Term B);
  Term wrap(Term A, IntRange Type);
  Term call(Math Function, Term A, Term B);
  Term compare(Operator Kind, Term A, Term B);
  Term less(Term A, Term B) { return compare(Operator::Less, A, B); }
  Term equal(Term A, Term B) { return compare(Operator::Equal, A, B); }

  /// Only the chosen side of these is ever evaluated.
  Term select(Term Condition, Term Then, Term Else);
  Term both(Term A, Term B) { return select(A, B, 0); }
  Term either(Term A, Term B) { return select(A, 1, B); }
  Term negation(Term A) { return select(A, 0, 1); }

  /// Whether A lies outside the type. False if that takes an atypical draw.
  Term overflows(Term A, IntRange Type);

  Real valueOf(Term Constant) const;
  Range rangeOf(Term T) const;
  const Node &operator[](Term T) const {
    assert(T.kind() == Term::Node);
    return Nodes[T.index()];
  }
  const std::vector<Node> &nodes() const { return Nodes; }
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
  Term make(Node N);
  Term makeTruth(Operator Kind, Term A, Term B);
  Term maskWith(Term A, Term Mask);
  Range rangeOfSelect(Term Condition, Term Then, Term Else) const;
  std::optional<int> signByRange(Term A, Term B);
  std::optional<bool> compareFree(Operator Kind, Term Cell, Term Constant,
                                  int Direction);

  std::vector<Node> Nodes;
  std::vector<Real> Constants;
  std::vector<FreeCell> FreeCells;
  unsigned Depth = 0;
};

/// Whether the parameter is a probability, and not a scale.
bool takesProbability(const Distribution &Noise);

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
