// Lists everything that a run may show as expressions, and tabulates them.

#include "loop/probability/Outcomes.h"
#include <algorithm>

namespace checkdp::exact {

namespace {

/// The first site that gives the same effect for the same operands.
int effectOf(const Model &M, unsigned Site) {
  auto Key = [](const ReleaseSite &Of) {
    std::vector<std::tuple<int64_t, std::string, std::string>> Layout;
    for (const ReleaseSite::Operand &One : Of.Operands)
      if (!One.Type.empty() || !One.Layout.empty())
        Layout.emplace_back(One.Offset, One.Type, One.Layout);
    return std::tuple(Of.Callee, Of.Symbol, Of.Outline, Layout);
  };
  // Nothing says how public computation takes its operands.
  if (!M.Releases[Site].IsObservable)
    return int(Site);
  return int(std::ranges::find(M.Releases, Key(M.Releases[Site]), Key) -
             M.Releases.begin());
}

/// Two expressions for each observable: whether it is seen, and then its value.
class Sheet {
public:
  Sheet(const Model &M, SymbolicRun &R) : M(M), R(R) {
    add({Observable::Abort}, 1, R.Aborts, 0);
    for (const SymbolicRun::Call &Call : R.Calls) {
      unsigned Callee = calleeOf(M, Call.Site);
      const auto &Operands = M.Releases[Call.Site].Operands;
      bool IsObservable = M.Releases[Call.Site].IsObservable;
      add({Observable::Call, Callee, 0, IsObservable ? 0 : Unobservable},
          Call.When, 1, 0);
      add({Observable::Argument, Callee, 0, Unobservable}, Call.When,
          effectOf(M, Call.Site), 0);
      for (size_t K = 0; K < Operands.size(); ++K)
        add({Operands[K].IsString ? Observable::Text : Observable::Argument,
             Callee, 0,
             IsObservable && Operands[K].IsObservable ? Operands[K].Argument
                                                      : Unobservable,
             Operands[K].Cell},
            R.Exprs.both(Call.When, isShown(R, Call, Operands[K])),
            Call.Operands[K], 0);
    }
    for (unsigned Id = 0; Id < R.Outputs.size(); ++Id)
      if (R.Outputs[Id] != Expr())
        add({Observable::Output, Id, 0,
             M.Outputs[Id].IsObservable ? 0 : Unobservable},
            R.Exprs.negation(R.Aborts), R.Outputs[Id],
            M.Outputs[Id].Target.extent());
  }

  Outcome read(const std::vector<Number> &Row) const {
    Outcome Seen;
    for (size_t I = 0; I < Labels.size(); ++I)
      if (Row[2 * I] == 1)
        Seen.emplace_back(Labels[I], Row[2 * I + 1]);
    return Seen;
  }

  std::vector<Expr> Exprs;

private:
  void add(Observable What, Expr When, Expr Value, int64_t Extent) {
    if (Value.kind() != Expr::Array) {
      if (What.Kind == Observable::Output)
        When = R.Exprs.both(When, exists(M, R, What.Id, What.Cell));
      Labels.push_back(What);
      Exprs.insert(Exprs.end(), {When, R.Exprs.select(When, Value, 0)});
      return;
    }
    const ArrayValue &Array = R.Arrays[Value.index()];
    bool IsPublic = Array.Origin && !M.Inputs[*Array.Origin].Private;
    int64_t Count = R.informativeCells(Value, M);
    for (What.Cell = 0; What.Cell < Count; ++What.Cell)
      if (!IsPublic || Array.Cells[What.Cell] != Expr())
        add(What, When, R.cellOf(Value, What.Cell), 0);
    if (What.Kind == Observable::Output && !Array.Origin)
      When = R.Exprs.both(When, exists(M, R, What.Id, Count));
    What.Cell = Array.Origin ? OriginCell : FillCell;
    if (Extent == 0 || Count < Extent || IsPublic)
      add(What, When,
          Array.Origin ? static_cast<int>(*Array.Origin) : Array.Fill, 0);
  }

  const Model &M;
  SymbolicRun &R;
  std::vector<Observable> Labels;
};

} // namespace

template <typename Weight>
std::optional<Outcomes<Weight>> outcomesOf(const Model &M, SymbolicRun &R,
                                           Caveats &Found, Fuel &Work) {
  Sheet Columns(M, R);
  auto Rows = tabulate<Weight>(R.Exprs, Columns.Exprs, Found, Work);
  if (!Rows)
    return std::nullopt;
  Outcomes<Weight> All;
  for (const auto &[Row, Mass] : *Rows)
    All[Columns.read(Row)] += Mass;
  return All;
}

template std::optional<Outcomes<Ball>> outcomesOf(const Model &, SymbolicRun &,
                                                  Caveats &, Fuel &);
template std::optional<Outcomes<ClosedForm>>
outcomesOf(const Model &, SymbolicRun &, Caveats &, Fuel &);

} // namespace checkdp::exact
