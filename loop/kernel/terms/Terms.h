// Hash-consed terms over the reals and integers, kept in a polynomial normal
// form. Most of a proof's arithmetic cancels here, before any solver sees it:
// `(x + dx + noise - dx) - (x + noise)` is 0, and `eps * (n / eps)` is `n`.

#ifndef CHECKDP_LOOP_KERNEL_TERMS_TERMS_H
#define CHECKDP_LOOP_KERNEL_TERMS_TERMS_H

#include "pass/ir/MathFunction.h"
#include "pass/ir/Model.h"
#include "llvm/ADT/STLExtras.h"
#include <deque>
#include <functional>
#include <map>
#include <span>
#include <unordered_map>
#include <unordered_set>

namespace checkdp {

struct TermNode;
using Term = const TermNode *;
using Substitution = std::unordered_map<Term, Term>;

enum class TermKind {
  Truth,    ///< Constant is 0 or 1.
  Variable, ///< Name is unique.
  Apply,    ///< A function that is unknown but for what Lemmas.h says.
  Sum,      ///< Constant plus Factors times Args, none of which is a Sum.
  Product,  ///< Of Args, in order and with repeats.
  Inverse,  ///< One over its operand, and zero at zero.
  Floor,
  Ite,
  AtMostZero,
  IsZero,
  Not,
  And,
};

struct TermNode {
  TermKind Kind = TermKind::Truth;
  Sort Type = Sort::Bool; ///< Int when the value is known to be whole.
  std::vector<Term> Args;
  std::vector<Rational> Factors;
  Rational Constant;
  std::string Name;
  /// What an application stands for, if anything.
  Math Function = Math::Unknown;
  std::optional<Op> Operation;
  unsigned Id = 0; ///< In order of creation, so greater than those of Args.
  /// How many cases its Ite terms would expand to, up to some limit.
  unsigned Cases = 1;

  bool isNumber() const { return Kind == TermKind::Sum && Args.empty(); }
  bool isTrue() const { return Kind == TermKind::Truth && Constant != 0; }
  bool isFalse() const { return Kind == TermKind::Truth && Constant == 0; }
  bool isZero() const { return isNumber() && Constant == 0; }
  bool is(Math Wanted) const { return Function == Wanted; }
  bool isNonlinear() const {
    return Kind == TermKind::Product || Kind == TermKind::Inverse;
  }
  bool isComparison() const {
    return Kind == TermKind::AtMostZero || Kind == TermKind::IsZero;
  }

  Term operand() const { return at(0, Args.size() == 1); }
  Term left() const { return at(0, Args.size() == 2); }
  Term right() const { return at(1, Args.size() == 2); }
  Term condition() const { return at(0, Kind == TermKind::Ite); }
  Term arm(bool Holds) const {
    return at(Holds ? 1 : 2, Kind == TermKind::Ite);
  }
  /// What an Op::Wrap wraps into.
  IntRange range() const {
    return IntRange::fromId(int(right()->Constant.get_num().get_si()));
  }

private:
  Term at(size_t Position, [[maybe_unused]] bool Exists) const {
    assert(Exists && "this term has no such operand");
    return Args[Position];
  }
};

/// Orders by Id, so that nothing depends on addresses.
struct TermOrder {
  bool operator()(Term A, Term B) const { return A->Id < B->Id; }
};
template <typename Value> using TermMap = std::map<Term, Value, TermOrder>;

/// A sum that is being taken apart or put together.
struct Linear {
  TermMap<Rational> Parts;
  Rational Constant;

  Linear() = default;
  explicit Linear(Term T) { add(T, 1); }
  void add(Term T, const Rational &Factor);
};

/// The factors of a term that is not a sum.
std::vector<Term> factorsOf(Term Monomial);

/// Calls `Visit` once on each term beneath `Roots` that is not yet in `Seen`,
/// operands first.
void walk(std::span<const Term> Roots, std::unordered_set<Term> &Seen,
          const std::function<void(Term)> &Visit);
void walk(std::span<const Term> Roots, const std::function<void(Term)> &Visit);

bool mentions(Term T, const std::function<bool(Term)> &IsSought);

/// Which signs a term may have.
struct Signs {
  bool Negative = true, Zero = true, Positive = true;
};

class Terms {
public:
  Term truth(bool Value);
  Term number(const Rational &Value);
  std::vector<Term> numbers(std::span<const Rational> Values);
  /// A new variable. Its name gets a serial number, after `NameSuffix`.
  Term variable(const std::string &Name, Sort Type);
  /// A name for a new unknown function.
  std::string freshName(const std::string &Name);
  /// Names that are made from now on have at least this serial number.
  unsigned nextSerial() const { return NextName; }
  Term apply(const std::string &Name, Sort Type, std::vector<Term> Args);
  Term apply(Math Function, std::vector<Term> Args);
  /// A Quot, Rem or Wrap that is not worked out, or a Div by zero.
  Term apply(Op Operation, std::vector<Term> Args);

  Term sum(const Linear &L);
  Term add(Term A, Term B);
  Term subtract(Term A, Term B);
  Term scale(Term A, const Rational &Factor);
  Term multiply(Term A, Term B);
  Term inverse(Term A);
  Term floor(Term A);
  Term abs(Term A);
  Term wrapExactly(Term A, IntRange Range);
  Term exp(Term A);
  Term log(Term A);

  Term atMost(Term A, Term B);
  Term less(Term A, Term B) { return negate(atMost(B, A)); }
  /// Of numbers or truth values.
  Term equal(Term A, Term B);
  Term between(Term Low, Term A, Term High) {
    return both(atMost(Low, A), atMost(A, High));
  }
  /// True if the range is not known.
  Term fits(Term A, IntRange Range);
  Term negate(Term A);
  Term all(std::vector<Term> Args);
  Term any(std::vector<Term> Args);
  Term both(Term A, Term B) { return all({A, B}); }
  Term either(Term A, Term B) { return any({A, B}); }
  Term implies(Term A, Term B) { return negate(both(A, negate(B))); }
  Term ite(Term Test, Term Then, Term Else);

  /// Applies `Function` to both arms of the first Ite in the sum `A`.
  Term byCases(Term A, const std::function<Term(Term)> &Function);

  /// `Done` holds the replacements, and gains the rebuilt terms.
  Term substitute(Term T, Substitution &Done);

  /// Lets later terms be simplified by the bounds in `Fact`. Every query that
  /// has such a term must assume the fact.
  void rely(Term Fact);
  const std::vector<Term> &relied() const { return Relied; }
  Signs signsOf(Term T);
  bool isPositive(Term T) { return !signsOf(T).Negative && !signsOf(T).Zero; }

  struct Range {
    std::optional<Rational> Low, High;
    bool LowIsOpen = false, HighIsOpen = false;
  };
  /// Of a term that is not a sum.
  Range rangeOf(Term T);
  /// What `signsOf` knows about a term that is not a sum, as a formula that is
  /// not simplified away by it.
  Term knownRange(Term T);

private:
  struct NodeHash {
    size_t operator()(Term T) const;
    bool operator()(Term A, Term B) const;
  };

  void assertOwn(std::span<const Term> Given) const;
  Term intern(TermNode N);
  Term opaque(Math Function, std::vector<Term> Args);
  void addBounds(Term Fact);
  Term compare(TermKind Kind, Term Difference);
  Term rebuild(Term T, std::vector<Term> Args);
  Term multiplyMonomials(Term A, Term B);
  Term product(std::vector<Term> Factors);
  std::optional<Term> cancel(const std::vector<Term> &Factors, Term Inverse);
  /// The sum `A` as a factor of all its parts, and the rest.
  std::optional<std::pair<Term, Term>> withCommonFactor(Term A);
  Term invertSum(Term A);
  Term logOfNumber(const Rational &Value);
  Term whereNonZero(Term Test, Term Value);
  Signs signsOfAtom(Term T);
  /// `T` as a positive or negative multiple of a standard sum, plus a constant.
  std::pair<Term, Rational> directionOf(Term T);

  std::deque<TermNode> Nodes;
  std::unordered_set<Term, NodeHash, NodeHash> Table;
  std::map<std::pair<Term, Term>, Term> Products;
  std::unordered_map<Term, Range> Bounds;
  std::unordered_map<Term, Signs> KnownSigns;
  std::vector<Term> Relied;
  unsigned NextName = 0;
};

inline constexpr char NameSuffix = '!';

/// Whether all of `T`'s variables and unknown functions are older than
/// `Serial`.
bool predates(Term T, unsigned Serial, std::unordered_set<Term> Except = {});

} // namespace checkdp

#endif
