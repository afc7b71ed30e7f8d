// Functions of one variable that are, between rational breakpoints, sums of
// `c * x^p * exp(r * x)`. The coefficients are Balls or ClosedForms.

#ifndef CHECKDP_LOOP_PROBABILITY_PIECEWISE_H
#define CHECKDP_LOOP_PROBABILITY_PIECEWISE_H

#include "loop/probability/Number.h"
#include <algorithm>
#include <vector>

namespace checkdp::exact {

template <typename Weight> struct Monomial {
  Number Rate;
  unsigned Power = 0;
  Weight Coefficient;

  bool operator==(const Monomial &) const = default;
};

/// A sum of monomials, no two of them alike.
template <typename Weight> class Smooth {
public:
  Smooth() = default;
  Smooth(Weight Coefficient, const Number &Rate) {
    add(Rate, 0, std::move(Coefficient));
  }

  auto begin() const { return Terms.begin(); }
  auto end() const { return Terms.end(); }
  size_t size() const { return Terms.size(); }
  bool isZero() const { return Terms.empty(); }
  bool operator==(const Smooth &) const = default;

  void add(const Number &Rate, unsigned Power, Weight Coefficient) {
    auto Like = std::ranges::find_if(Terms, [&](const Monomial<Weight> &T) {
      return T.Power == Power && T.Rate == Rate;
    });
    if (Like == Terms.end()) {
      if (!Coefficient.isZero())
        Terms.push_back({Rate, Power, std::move(Coefficient)});
      return;
    }
    Like->Coefficient += Coefficient;
    if (Like->Coefficient.isZero())
      Terms.erase(Like);
  }

  friend Smooth operator+(Smooth A, const Smooth &B) {
    for (const auto &T : B)
      A.add(T.Rate, T.Power, T.Coefficient);
    return A;
  }

  friend Smooth operator-(Smooth A, const Smooth &B) {
    for (const auto &T : B)
      A.add(T.Rate, T.Power, T.Coefficient * Number(-1));
    return A;
  }

  friend Smooth operator*(const Smooth &A, const Smooth &B) {
    Smooth Product;
    Product.Terms.reserve(A.isZero() || B.isZero() ? 0 : A.size() + B.size());
    for (const auto &S : A)
      for (const auto &T : B)
        Product.add(S.Rate + T.Rate, S.Power + T.Power,
                    S.Coefficient * T.Coefficient);
    return Product;
  }

  /// The function `x -> f(Scale * x + Offset)`.
  Smooth composed(const Number &Scale, const Number &Offset) const {
    Smooth Result;
    Result.Terms.reserve(size());
    for (const auto &T : Terms) {
      Weight Moved = Offset.isZero() || T.Rate.isZero()
                         ? T.Coefficient
                         : T.Coefficient * Weight::exp(T.Rate * Offset);
      Number Rate = T.Rate * Scale;
      if (T.Power == 0) {
        Result.add(Rate, 0, std::move(Moved));
        continue;
      }
      for (unsigned P = 0; P <= T.Power; ++P)
        Result.add(Rate, P,
                   Moved * (Number::binomial(T.Power, P) * Scale.power(P) *
                            Offset.power(T.Power - P)));
    }
    return Result;
  }

private:
  std::vector<Monomial<Weight>> Terms;
};

/// Which piece gives the value at a breakpoint.
enum class Tie { Right, Left };

template <typename Weight> class Piecewise {
public:
  using Piece = Smooth<Weight>;

  explicit Piecewise(Piece First = {}) { Pieces.push_back(std::move(First)); }

  /// `Inside` on [Low, High), and zero elsewhere.
  static Piecewise on(const std::optional<Number> &Low,
                      const std::optional<Number> &High, Piece Inside) {
    Piecewise Result(Low ? Piece() : Inside);
    if (Low)
      Result.append(*Low, std::move(Inside));
    if (High)
      Result.append(*High, {});
    return Result;
  }

  /// Piece I lies between breakpoints I - 1 and I.
  const std::vector<Number> &breaks() const { return Breaks; }
  const std::vector<Piece> &pieces() const { return Pieces; }
  bool isZero() const { return Breaks.empty() && Pieces[0].isZero(); }

  bool operator==(const Piecewise &) const = default;

  size_t size() const {
    size_t Terms = Breaks.size();
    for (const Piece &P : Pieces)
      Terms += P.size();
    return Terms;
  }

  template <typename Function> Piecewise map(Function F) const {
    Piecewise Result = withRoom(F(Pieces[0]), Breaks.size());
    for (size_t I = 0; I < Breaks.size(); ++I)
      Result.append(Breaks[I], F(Pieces[I + 1]));
    return Result;
  }

  friend Piecewise operator+(const Piecewise &A, const Piecewise &B) {
    return zip(A, B, std::plus<>());
  }
  friend Piecewise operator*(const Piecewise &A, const Piecewise &B) {
    return zip(A, B, std::multiplies<>());
  }

  /// The function `x -> f(Scale * x + Offset)`. If x is whole, `Side` settles
  /// ties and each piece of the result starts at its first whole number.
  Piecewise composed(const Number &Scale, const Number &Offset, Tie Side,
                     bool IsWhole) const {
    bool Flips = Scale.sign() < 0;
    size_t Count = Breaks.size();
    auto PieceAt = [&](size_t I) {
      return Pieces[Flips ? Count - I : I].composed(Scale, Offset);
    };
    Piecewise Result = withRoom(PieceAt(0), Count);
    for (size_t I = 0; I < Count; ++I) {
      Number At = (Breaks[Flips ? Count - 1 - I : I] - Offset) / Scale;
      if (IsWhole)
        At = (Side == Tie::Right) != Flips ? At.ceil() : At.floor() + 1;
      Result.append(At, PieceAt(I + 1));
    }
    return Result;
  }

private:
  static Piecewise withRoom(Piece First, size_t Count) {
    Piecewise Result(std::move(First));
    Result.Breaks.reserve(Count);
    Result.Pieces.reserve(Count + 1);
    return Result;
  }

  void append(const Number &From, Piece Next) {
    if (!Breaks.empty() && Breaks.back() == From) {
      Breaks.pop_back();
      Pieces.pop_back();
    }
    if (Next.isZero() && Pieces.back().isZero())
      return;
    Breaks.push_back(From);
    Pieces.push_back(std::move(Next));
  }

  template <typename Function>
  static Piecewise zip(const Piecewise &A, const Piecewise &B, Function F) {
    size_t EndA = A.Breaks.size();
    size_t EndB = B.Breaks.size();
    Piecewise Result = withRoom(F(A.Pieces[0], B.Pieces[0]), EndA + EndB);
    for (size_t I = 0, J = 0; I < EndA || J < EndB;) {
      bool TakesA = J == EndB || (I < EndA && A.Breaks[I] <= B.Breaks[J]);
      const Number &At = TakesA ? A.Breaks[I] : B.Breaks[J];
      J += J < EndB && B.Breaks[J] == At ? 1 : 0;
      I += TakesA ? 1 : 0;
      Result.append(At, F(A.Pieces[I], B.Pieces[J]));
    }
    return Result;
  }

  std::vector<Number> Breaks;
  std::vector<Piece> Pieces;
};

} // namespace checkdp::exact

#endif
