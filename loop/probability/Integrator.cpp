// The integrand is a product of factors, each a piecewise function of one
// linear form. To remove x, write its factors as f_i(x + m_i). Their product is
// smooth between breakpoints and vanishes at infinity, so its integral is the
// sum, over the breakpoints, of the jump in its antiderivative. At breakpoint b
// of f_j that jump is a sum of products of functions of b + m_i - m_j, so the
// integrand keeps its shape. With two factors all these are functions of one
// form and add up to one factor; hence variables with few factors go first, and
// a tree of constraints costs polynomial time. Sums over a whole x are the
// same, with antidifferences.

#include "loop/probability/Integrator.h"
#include "loop/probability/Piecewise.h"
#include "llvm/ADT/IntEqClasses.h"
#include <map>

namespace checkdp::exact {
namespace {

/// The coefficients of the integral of u^Power, or of its sum over whole u,
/// on [0, z), as a polynomial in z.
std::vector<Number> powerSum(unsigned Power, bool IsWhole) {
  std::vector<std::vector<Number>> Sums;
  for (unsigned P = IsWhole ? 0 : Power; P <= Power; ++P) {
    std::vector<Number> Sum(P + 2);
    Sum.back() = 1;
    for (unsigned Lower = 0; Lower < Sums.size(); ++Lower)
      for (size_t I = 0; I < Sums[Lower].size(); ++I)
        Sum[I] = Sum[I] - Number::binomial(P + 1, Lower) * Sums[Lower][I];
    for (Number &Coefficient : Sum)
      Coefficient = Coefficient / static_cast<int64_t>(P + 1);
    Sums.push_back(std::move(Sum));
  }
  return Sums.back();
}

/// The integral of u^Power * exp(Rate * u) up to zero. For a negative rate the
/// same formula still gives an antiderivative's value at zero.
Number integralToZero(const Number &Rate, unsigned Power) {
  Number Value = 1 / Rate;
  for (int64_t P = 1; P <= Power; ++P)
    Value = Value * -P / Rate;
  return Value;
}

/// The same for the sum over negative whole u.
template <typename Weight>
Weight sumToZero(const Number &Rate, unsigned Power) {
  Weight Growth = Weight::exp(Rate);
  std::vector<Weight> Sums = {(Growth - Weight(1)).inverse()};
  for (unsigned P = 1; P <= Power; ++P) {
    Weight Lower;
    for (unsigned I = 0; I < P; ++I)
      Lower += Sums[I] * -Number::binomial(P, I);
    Sums.push_back(Lower * Growth * Sums[0]);
  }
  return Sums.back();
}

void setWeight(Ball &Weight, const Real &Chance) {
  Weight = Chance.enclosure();
}
void setWeight(ClosedForm &Weight, const Real &Chance) {
  Weight = Chance.closedForm();
}

template <typename Weight> class Integrator {
  using Function = Piecewise<Weight>;
  using Piece = Smooth<Weight>;

  struct Factor {
    LinearForm Argument;
    Function Value;

    bool operator==(const Factor &) const = default;
  };
  using Product = std::vector<Factor>;

  /// `f(y + u)` is the sum over these of `u^Power * exp(Rate * u) * Value(y)`.
  struct Component {
    Number Rate;
    unsigned Power;
    Function Value;
  };

  /// One breakpoint of one of the factors that a variable occurs in.
  struct Jump {
    const Product &Factors; ///< Each as a function of `x + Argument`.
    size_t Pivot;
    const Number &At;
    bool IsWhole;
  };

public:
  Integrator(const NoiseRegion &R, Fuel &Work)
      : R(R), Work(Work), Cost(1 + Ball::precision() / 256) {}

  std::optional<Weight> run() {
    Product All;
    std::vector<bool> IsUsed(R.Variables.size());
    for (const Constraint &C : R.Constraints) {
      All.push_back({C.Sum, Function::on(C.Low, C.High, {Weight(1), 0})});
      for (const auto &Entry : C.Sum)
        IsUsed[Entry.first] = true;
    }
    for (unsigned X = 0; X < IsUsed.size(); ++X)
      if (IsUsed[X] && !R.Variables[X].isFloor() &&
          !multiply(All, {{{X, 1}}, density(R.Variables[X])}))
        return Weight();
    Weight Total = integrate(std::move(All));
    for (const Real &Chance : R.Chances) {
      Weight Side;
      setWeight(Side, Chance);
      Total = Total * Side;
    }
    if (IsStuck || !Work.spend(4 + R.Chances.size() * 2))
      return std::nullopt;
    return Total;
  }

private:
  static Function density(const Variable &V) {
    if (V.isWhole()) {
      Weight Ratio = Weight::exp(-V.Decay);
      Weight Peak = (Weight(1) - Ratio) * (Weight(1) + Ratio).inverse();
      return Function::on({}, 0, {Peak, V.Decay}) +
             Function::on(0, {}, {Peak, -V.Decay});
    }
    Function Sum;
    for (const DensityPiece &P : V.Density)
      Sum = Sum + Function::on(P.Low, P.High,
                               {Weight(Number(1) / P.Divisor), P.Rate});
    return Sum;
  }

  /// False when the product has become zero.
  bool multiply(Product &Into, Factor Next) {
    auto Like = std::ranges::find(Into, Next.Argument, &Factor::Argument);
    Work.spend(4 + Into.size() / 8);
    if (Like == Into.end())
      return !Into.emplace_back(std::move(Next)).Value.isZero();
    Work.spend(Cost * (Like->Value.size() + Next.Value.size()) *
               (1 + Next.Value.size() / Next.Value.pieces().size()));
    Like->Value = Like->Value * Next.Value;
    return !Like->Value.isZero();
  }

  /// The variable in the fewest factors, of those that can be removed, and
  /// their number. That is zero if none can be.
  std::pair<unsigned, unsigned> choose(const Product &All) {
    std::vector<unsigned> Count(R.Variables.size());
    std::vector<bool> IsBlocked(Count.size());
    for (const Factor &F : All) {
      bool IsWholeForm = isWhole(F.Argument, R.Variables);
      for (const auto &[X, Coefficient] : F.Argument) {
        ++Count[X];
        if (R.Variables[X].isWhole() &&
            !(IsWholeForm && Coefficient.abs() == 1))
          IsBlocked[X] = true;
      }
      Work.spend(1 + F.Argument.size() / 8);
    }
    std::pair<unsigned, unsigned> Best;
    for (unsigned X = 0; X < Count.size(); ++X)
      if (Count[X] && !IsBlocked[X] &&
          (!Best.second || Count[X] <= Best.second))
        Best = {X, Count[X]};
    return Best;
  }

  /// Takes the factors of X out of `All`, as functions of `X + Argument`, with
  /// the largest first.
  Product extract(Product &All, unsigned X) {
    Product Taken;
    for (Factor &F : std::exchange(All, {})) {
      auto Entry =
          std::ranges::find(F.Argument, X, &LinearForm::value_type::first);
      if (Entry == F.Argument.end()) {
        All.push_back(std::move(F));
        continue;
      }
      Number Scale = Entry->second;
      F.Argument.erase(Entry);
      if (Scale != 1)
        F = {addMultiple({}, 1 / Scale, F.Argument),
             F.Value.composed(Scale, 0, Tie::Right, R.Variables[X].isWhole())};
      Taken.push_back(std::move(F));
    }
    std::iter_swap(Taken.begin(),
                   std::ranges::max_element(Taken, {}, [](const Factor &F) {
                     return F.Value.size();
                   }));
    return Taken;
  }

  template <typename Visitor>
  void forEachJump(const Product &Factors, bool IsWhole, Visitor Visit) {
    for (size_t J = 0; J < Factors.size(); ++J) {
      const Function &F = Factors[J].Value;
      for (size_t I = 0; I < F.breaks().size() && !hasFailed(); ++I) {
        Piece Drop = F.pieces()[I] - F.pieces()[I + 1];
        Work.spend(Cost * 4 * (1 + Drop.size()));
        Visit(Jump{Factors, J, F.breaks()[I], IsWhole},
              Drop.composed(1, F.breaks()[I]));
      }
    }
  }

  /// Adds `Scale * y^Power * exp(Rate * y)` times the antiderivative of
  /// `u^Order * exp(Total * u)` at u = 0. With no exponential the constant of
  /// integration matters: all jumps start from where factor 0's argument is
  /// zero, and that argument is y unless factor 0 is the one that jumps.
  void addAntiderivative(Piece &Into, const Jump &J, const Number &Total,
                         unsigned Order, const Monomial<Weight> &Scale) {
    const auto &[Rate, Power, Coefficient] = Scale;
    Work.spend(Cost * (J.IsWhole ? 8 : 3) * (1 + Order));
    if (!Total.isZero()) {
      Into.add(Rate, Power,
               J.IsWhole ? Coefficient * sumToZero<Weight>(Total, Order)
                         : Coefficient * integralToZero(Total, Order));
      return;
    }
    std::vector<Number> Sum = powerSum(Order, J.IsWhole);
    for (unsigned P = 1; P < Sum.size(); ++P) {
      Number Signed = P % 2 ? Sum[P] : -Sum[P];
      if (J.Pivot == 0)
        Into.add(Rate, Power, Coefficient * (Signed * J.At.power(P)));
      else
        Into.add(Rate, Power + P, Coefficient * Signed);
    }
  }

  /// The antiderivative of `Drop(u) * F(y + u)` at u = 0, as a function of y.
  Piece antiderivative(const Jump &J, const Piece &Drop, const Piece &F) {
    Piece Result;
    for (const auto &T : F)
      for (const auto &D : Drop)
        for (unsigned P = 0; P <= T.Power && !hasFailed(); ++P)
          addAntiderivative(
              Result, J, T.Rate + D.Rate, P + D.Power,
              {T.Rate, T.Power - P,
               T.Coefficient * D.Coefficient * Number::binomial(T.Power, P)});
    return Result;
  }

  /// `Value`, a function of factor I's argument, at the place of the jump. Of
  /// jumps that coincide, the earlier factor's counts as coming first.
  Factor atJump(const Jump &J, size_t I, const Function &Value) {
    LinearForm Gap =
        addMultiple(J.Factors[I].Argument, -1, J.Factors[J.Pivot].Argument);
    Number Scale = normalise(Gap, R.Variables);
    Work.spend(Cost * 3 * Value.size() + Gap.size() * 2);
    Function Moved =
        Value.composed(Scale, J.At, I < J.Pivot ? Tie::Right : Tie::Left,
                       isWhole(Gap, R.Variables));
    return {std::move(Gap), std::move(Moved)};
  }

  static size_t partnerOf(const Jump &J) { return J.Pivot == 0 ? 1 : 0; }

  Factor partnerAtJump(const Jump &J, const Piece &Drop) {
    return atJump(J, partnerOf(J),
                  J.Factors[partnerOf(J)].Value.map([&](const Piece &F) {
                    return antiderivative(J, Drop, F);
                  }));
  }

  static std::vector<Component> componentsOf(const Function &F) {
    std::map<Number, unsigned> Degrees;
    for (const Piece &P : F.pieces())
      for (const auto &T : P)
        Degrees[T.Rate] = std::max(Degrees[T.Rate], T.Power);
    std::vector<Component> Components;
    for (const auto &Degree : Degrees)
      for (unsigned Order = 0; Order <= Degree.second; ++Order)
        Components.push_back(
            {Degree.first, Order, F.map([&](const Piece &P) {
               Piece Part;
               for (const auto &T : P)
                 if (T.Rate == Degree.first && T.Power >= Order)
                   Part.add(T.Rate, T.Power - Order,
                            T.Coefficient * Number::binomial(T.Power, Order));
               return Part;
             })});
    return Components;
  }

  /// Writes a jump of three or more factors as a sum of products. The factors
  /// from `Next` on, other than the pivot and its partner, are taken apart.
  void expandJump(const Jump &J, const Piece &Drop, size_t Next, Product Done,
                  std::vector<Product> &Sum) {
    while (Next == J.Pivot || Next == partnerOf(J))
      ++Next;
    if (Next >= J.Factors.size()) {
      if (multiply(Done, partnerAtJump(J, Drop)))
        Sum.push_back(std::move(Done));
      return;
    }
    for (const Component &C : componentsOf(J.Factors[Next].Value)) {
      Product Longer = copyOf(Done);
      Piece Shape;
      Shape.add(C.Rate, C.Power, Weight(1));
      if (!hasFailed() && multiply(Longer, atJump(J, Next, C.Value)))
        expandJump(J, Drop * Shape, Next + 1, std::move(Longer), Sum);
    }
  }

  Product copyOf(const Product &Factors) {
    for (const Factor &F : Factors)
      Work.spend(2 + Cost * F.Value.size());
    return Factors;
  }

  /// Removes the variables that have the same factors as X had, and so the same
  /// integral. Returns how many there were.
  unsigned removeTwins(Product &All, unsigned X, const Product &Factors) {
    unsigned Twins = 0;
    for (unsigned Y = 0; Y < R.Variables.size(); ++Y) {
      auto HasY = [Y](const Factor &F) {
        return std::ranges::count(F.Argument, Y,
                                  &LinearForm::value_type::first) != 0;
      };
      Work.spend(All.size() / 8);
      if (R.Variables[Y].isWhole() || R.Variables[X].isWhole() ||
          std::ranges::count_if(All, HasY) != std::ssize(Factors))
        continue;
      Product Own;
      std::ranges::copy_if(All, std::back_inserter(Own), HasY);
      Work.spend(8 * Own.size());
      if (extract(Own, Y) == Factors) {
        std::erase_if(All, HasY);
        ++Twins;
      }
    }
    return Twins;
  }

  /// The integral of `Rest` times a power of a sum, by the binomial theorem.
  Weight integratePower(std::span<const Product> Sum, unsigned Power,
                        const Product &Rest) {
    Weight Total;
    for (; !Sum.empty() && !hasFailed(); Sum = Sum.subspan(1)) {
      Product Longer = copyOf(Rest);
      auto Absorb = [&](const Factor &F) { return multiply(Longer, F); };
      for (unsigned Uses = 1;
           Uses <= Power && std::ranges::all_of(Sum.front(), Absorb); ++Uses) {
        if (Uses == Power)
          Total += integrate(std::exchange(Longer, {}));
        else if (Sum.size() > 1)
          Total += integratePower(Sum.subspan(1), Power - Uses, Longer) *
                   Number::binomial(Power, Uses);
      }
    }
    return Total;
  }

  Weight integrateOne(const Product &Factors, bool IsWhole) {
    Weight Total;
    forEachJump(Factors, IsWhole, [&](const Jump &J, const Piece &Drop) {
      for (const auto &Constant : antiderivative(J, Drop, {Weight(1), 0}))
        Total += Constant.Coefficient;
    });
    return Total;
  }

  Factor convolve(const Product &Factors, bool IsWhole) {
    Factor Sum;
    forEachJump(Factors, IsWhole, [&](const Jump &J, const Piece &Drop) {
      Factor Part = partnerAtJump(J, Drop);
      Work.spend(Cost * Sum.Value.size());
      Sum = {std::move(Part.Argument), Sum.Value + Part.Value};
    });
    return Sum;
  }

  /// Takes out the factors that no chain of shared variables links to X.
  Product separate(Product &All, unsigned X) {
    llvm::IntEqClasses Linked(R.Variables.size());
    for (const Factor &F : All)
      for (const auto &Entry : F.Argument)
        Linked.join(Entry.first, F.Argument.front().first);
    Work.spend(2 + All.size());
    Product Others;
    for (Factor &F : std::exchange(All, {})) {
      bool IsLinked =
          Linked.findLeader(F.Argument.front().first) == Linked.findLeader(X);
      (IsLinked ? All : Others).push_back(std::move(F));
    }
    return Others;
  }

  /// Removes X, which has three or more factors, and then all that remains.
  Weight integrateBySum(Product All, unsigned X) {
    Product Factors = extract(All, X);
    std::vector<Product> Sum;
    forEachJump(Factors, R.Variables[X].isWhole(),
                [&](const Jump &J, const Piece &Drop) {
                  expandJump(J, Drop, 0, {}, Sum);
                });
    unsigned Power = 1 + removeTwins(All, X, Factors);
    return integratePower(Sum, Power, All);
  }

  Weight integrate(Product All) {
    Weight Scale(1);
    while (!All.empty() && !hasFailed() && !Scale.isZero()) {
      auto [X, Count] = choose(All);
      IsStuck = Count == 0;
      bool IsWhole = R.Variables[X].isWhole();
      if (Count == 1) {
        Scale = Scale * integrateOne(extract(All, X), IsWhole);
      } else if (Count == 2) {
        if (!multiply(All, convolve(extract(All, X), IsWhole)))
          return {};
      } else if (Count > 2) {
        Product Others = separate(All, X);
        Scale =
            Scale * integrateBySum(std::exchange(All, std::move(Others)), X);
      }
    }
    return Scale;
  }

  bool hasFailed() const { return IsStuck || Work.isSpent(); }

  const NoiseRegion &R;
  Fuel &Work;
  size_t Cost; ///< Of one operation at this precision.
  bool IsStuck = false;
};

} // namespace

template <typename Weight>
std::optional<Weight> probabilityOf(const NoiseRegion &R, Fuel &Work) {
  return Integrator<Weight>(R, Work).run();
}

template std::optional<Ball> probabilityOf(const NoiseRegion &, Fuel &);
template std::optional<ClosedForm> probabilityOf(const NoiseRegion &, Fuel &);

} // namespace checkdp::exact
