// A depth-first search over cases. Goals that share no draw are measured apart,
// and the others are tested in the order of their draws, so that a wrong turn
// is dropped at once.

#include "loop/probability/Measure.h"
#include "loop/probability/Integrator.h"
#include "llvm/ADT/IntEqClasses.h"
#include <algorithm>

namespace checkdp::exact {
namespace {

std::vector<std::vector<Goal>>
independentGroups(const ExprPool &G, std::vector<Goal> Goals, Fuel &Work) {
  std::ranges::sort(Goals, {}, [&](const Goal &Next) {
    return std::pair(Next.Value.isConstant() ? 0 : G[Next.Value].LastDraw,
                     Next.Value.index());
  });
  llvm::IntEqClasses Classes(Goals.size());
  std::vector<unsigned> Owner(G.nodes().size(), Goals.size());
  std::vector<Expr> Pending;
  for (unsigned I = 0; I < Goals.size() && Goals.size() > 1; ++I) {
    for (Pending = {Goals[I].Value}; !Pending.empty();) {
      Expr T = Pending.back();
      Pending.pop_back();
      if (T.kind() != Expr::Node)
        continue;
      if (Owner[T.index()] != Goals.size()) {
        Classes.join(I, Owner[T.index()]);
        continue;
      }
      Owner[T.index()] = I;
      Pending.insert(Pending.end(), G[T].Operands.begin(), G[T].Operands.end());
      Work.spend(1);
    }
  }
  Classes.compress();
  std::vector<std::vector<Goal>> Groups(Classes.getNumClasses());
  for (unsigned I = 0; I < Goals.size(); ++I)
    Groups[Classes[I]].push_back(std::move(Goals[I]));
  return Groups;
}

class Explorer {
public:
  Explorer(const ExprPool &G, Caveats &Found, Fuel &Work)
      : Here(G, Found, Work), Found(Found), Work(Work) {}

  /// Adds the probability of the goals within the current case to `Total`.
  bool accumulate(std::span<const Goal> Goals, Ball &Total) {
    for (; !Goals.empty(); Goals = Goals.subspan(1)) {
      std::optional<bool> Holds = meets(Goals.front());
      if (!Holds)
        return Here.wasNegligible() || accumulateSplit(Goals, Total);
      if (!*Holds)
        return true;
    }
    std::optional<Ball> Part = integrate<Ball>();
    if (Part)
      Total += *Part;
    return Part.has_value();
  }

  /// Adds the outcomes within the current case. `Row` starts each of them.
  template <typename Weight>
  bool fill(std::span<const Expr> Exprs, std::vector<Number> Row,
            Table<Weight> &Rows) {
    std::optional<Weight> Mass = integrate<Weight>();
    if (!Mass || Mass->isZero())
      return Mass.has_value();
    while (Row.size() < Exprs.size()) {
      std::optional<LinearValue> Value = Here.evaluate(Exprs[Row.size()]);
      std::optional<Number> Point = Value ? Here.pin(*Value) : std::nullopt;
      if (!Point)
        return split(MaxTableSplitDepth,
                     [&] { return fill(Exprs, Row, Rows); });
      Row.push_back(std::move(*Point));
    }
    Work.spend(16 + 4 * Row.size());
    Rows[Row] += *Mass;
    return true;
  }

private:
  /// Where the rest is independent of the case so far, it is measured once for
  /// all the cases that leave it in the same state.
  bool accumulateSplit(std::span<const Goal> Goals, Ball &Total) {
    auto Into = [&](Ball &Sum) {
      return split(MaxSplitDepth, [&] { return accumulate(Goals, Sum); });
    };
    auto State = Found.Obstacle ? std::nullopt : summarise(Goals);
    if (!State)
      return Into(Total);
    std::optional<Ball> SoFar = integrate<Ball>();
    if (!SoFar || SoFar->isZero())
      return SoFar.has_value();
    if (auto Known = Remainders.find(*State); Known != Remainders.end()) {
      Total += *SoFar * Known->second;
      return true;
    }
    Ball Rest;
    unsigned Replays = Found.Replays;
    if (!Here.forgetting([&] { return Into(Rest); }))
      return false;
    Total += *SoFar * Rest;
    // Another case may compute the same values otherwise, and break a tie.
    if (Found.Replays == Replays)
      Remainders.emplace(std::move(*State), std::move(Rest));
    return true;
  }

  std::optional<std::vector<Number>> summarise(std::span<const Goal> Goals) {
    std::vector<Expr> Exprs;
    Exprs.reserve(Goals.size());
    for (size_t I = Goals.size(); I-- > 0;)
      Exprs.push_back(Goals[I].Value);
    std::optional<std::vector<Number>> State = Here.summarise(std::move(Exprs));
    if (State)
      State->emplace_back(std::ssize(Goals));
    return State;
  }

  std::optional<bool> meets(const Goal &Next) {
    std::optional<LinearValue> Value = Here.evaluate(Next.Value);
    if (!Value)
      return std::nullopt;
    auto Compared = [&](Operator Comparison, const Number &Bound) {
      return Here.compare(Comparison, *Value, literal(Bound));
    };
    if (Next.Min && Next.Min == Next.Max)
      return Compared(Operator::Equal, *Next.Min);
    std::optional<bool> IsBelow =
        Next.Min ? Compared(Operator::Less, *Next.Min) : false;
    if (!IsBelow || *IsBelow)
      return IsBelow ? std::optional(false) : std::nullopt;
    return Next.Max ? Compared(Operator::AtMost, *Next.Max) : true;
  }

  bool split(unsigned MaxDepth, const std::function<bool()> &Visit) {
    if (!Work.spend(8) || Depth == MaxDepth)
      Here.decline(TooMuchWork);
    if (Found.Obstacle)
      return false;
    ++Depth;
    bool GoesOn = Here.split(Visit);
    --Depth;
    return GoesOn;
  }

  template <typename Weight> std::optional<Weight> integrate() {
    std::optional<Weight> Mass = probabilityOf<Weight>(Here.region(), Work);
    if (!Mass)
      Here.decline(Work.isSpent() ? TooMuchWork
                                  : "whole-number noise is scaled unevenly");
    return Mass;
  }

  RegionEvaluator Here;
  Caveats &Found;
  Fuel &Work;
  unsigned Depth = 0;
  Table<Ball> Remainders;
};

} // namespace

std::optional<Ball> measure(const ExprPool &G, std::vector<Goal> Goals,
                            Caveats &Found, Fuel &Work) {
  Ball Product(1);
  for (const auto &Group : independentGroups(G, std::move(Goals), Work)) {
    Ball Total;
    if (!Explorer(G, Found, Work).accumulate(Group, Total))
      return std::nullopt;
    if (Total.isZero())
      return Total;
    Product = Product * Total;
  }
  return Product;
}

template <typename Weight>
std::optional<Table<Weight>> tabulate(const ExprPool &G,
                                      std::span<const Expr> Exprs,
                                      Caveats &Found, Fuel &Work) {
  Table<Weight> Rows;
  if (!Explorer(G, Found, Work).fill(Exprs, {}, Rows))
    return std::nullopt;
  return Rows;
}

template std::optional<Table<Ball>>
tabulate(const ExprPool &, std::span<const Expr>, Caveats &, Fuel &);
template std::optional<Table<ClosedForm>>
tabulate(const ExprPool &, std::span<const Expr>, Caveats &, Fuel &);

} // namespace checkdp::exact
