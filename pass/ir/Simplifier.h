// Builds pure operations, and simplifies them exactly on the way. Model IR,
// flat functions and instrumented IR are all written through these rules.

#ifndef CHECKDP_PASS_IR_SIMPLIFIER_H
#define CHECKDP_PASS_IR_SIMPLIFIER_H

#include "pass/ir/Expression.h"
#include "pass/ir/Model.h"
#include "llvm/ADT/ArrayRef.h"

namespace checkdp {

/// `Ref` is `llvm::Value *`, or the number of a node of a flat function.
template <typename Ref> class Simplifier {
public:
  using Form = Expression<Ref>;

  virtual ~Simplifier() = default;

  /// Something simpler that equals a pure operation. A result outside `Fits` is
  /// undefined behaviour.
  std::optional<Ref> simplify(const Form &O, IntRange Fits = {});
  /// The simpler value if there is one, and otherwise the operation.
  Ref emit(const Form &O, IntRange Fits = {});

  Ref op(Op Code, llvm::ArrayRef<Ref> In, IntRange Fits = {});
  Ref wrap(Ref V, IntRange Range);
  Ref call(Math Function, llvm::ArrayRef<Ref> In);
  /// A function about which nothing is known.
  Ref pure(llvm::StringRef Name, Sort Type, llvm::ArrayRef<Ref> In);

  Ref add(Ref A, Ref B) { return op(Op::Add, {A, B}); }
  Ref sub(Ref A, Ref B) { return op(Op::Sub, {A, B}); }
  Ref mul(Ref A, Ref B) { return op(Op::Mul, {A, B}); }
  Ref div(Ref A, Ref B) { return op(Op::Div, {A, B}); }
  Ref negate(Ref V) { return sub(zero(sortOf(V)), V); }
  Ref equal(Ref A, Ref B) { return op(Op::Eq, {A, B}); }
  Ref less(Ref A, Ref B) { return op(Op::Lt, {A, B}); }
  Ref atMost(Ref A, Ref B) { return op(Op::Le, {A, B}); }
  Ref isNegative(Ref V) { return less(V, zero(sortOf(V))); }
  Ref both(Ref A, Ref B) { return op(Op::And, {A, B}); }
  Ref either(Ref A, Ref B) { return op(Op::Or, {A, B}); }
  Ref invert(Ref V) { return op(Op::Not, V); }
  Ref implies(Ref A, Ref B) { return either(invert(A), B); }
  Ref toReal(Ref V) { return op(Op::ToReal, V); }
  Ref asReal(Ref V) { return sortOf(V) == Sort::Real ? V : toReal(V); }
  Ref select(Ref If, Ref Then, Ref Else) {
    return op(Op::Select, {If, Then, Else});
  }
  Ref oneIf(Ref Truth) { return select(Truth, integer(1), integer(0)); }
  Ref magnitude(Ref V) { return select(isNegative(V), negate(V), V); }
  /// `V & Mask`, in two's complement of any width.
  Ref masked(Ref V, const mpz_class &Mask);

  virtual Ref boolean(bool Truth) const = 0;
  virtual Ref integer(const mpz_class &Number) const = 0;
  virtual Ref real(double Number) const = 0;
  /// Of a truth value or a number.
  Ref zero(Sort Type) const { return *exactConstant(0, Type); }
  /// Nothing when no constant stands for exactly that number.
  std::optional<Ref> exactConstant(const Rational &Number, Sort Type) const;

  /// Whether it is a whole constant, or a few selects between such constants.
  bool isChoiceOfConstants(Ref V, unsigned Depth = 0) const;

protected:
  /// Until a model is normalised, a real may be infinite or NaN.
  explicit Simplifier(bool RealsAreFinite) : RealsAreFinite(RealsAreFinite) {}

  virtual Form formOf(Ref V) const = 0;
  virtual Sort sortOf(Ref V) const = 0;
  virtual bool isConstant(Ref V) const = 0;
  /// The value of a finite constant.
  virtual std::optional<Rational> numberIn(Ref V) const = 0;
  /// Writes an operation that has no simpler form.
  virtual Ref write(const Form &O, IntRange Fits) = 0;

private:
  std::optional<Ref> foldConstants(const Form &O);
  std::optional<Ref> simplifyArithmetic(const Form &O, IntRange Fits);
  std::optional<Ref> simplifyComparison(const Form &O);
  std::optional<Ref> simplifyConnective(const Form &O);
  std::optional<Ref> simplifySelect(const Form &O);
  std::optional<Ref> simplifyWrap(const Form &O);
  std::optional<Ref> simplifyBitwise(const Form &O);
  std::optional<Ref> simplifyRead(const Form &O);

  bool areOpposite(Ref A, Ref B) const;
  std::optional<Ref> truthIn(Ref V) const;
  bool isWholeValued(Ref V, unsigned Depth = 0) const;
  Ref toWhole(Ref V, IntRange Fits = {});

  bool RealsAreFinite;
};

} // namespace checkdp

#endif
