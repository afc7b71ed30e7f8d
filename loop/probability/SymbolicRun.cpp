// Questions about a finished run.

#include "loop/probability/SymbolicRun.h"
#include <algorithm>

namespace checkdp::exact {

Expr SymbolicRun::cellOf(Expr Array, int64_t Index) {
  assert(Array.kind() == Expr::Array && Index >= 0);
  const ArrayValue &A = Arrays[Array.index()];
  if (Index < std::ssize(A.Cells) && A.Cells[Index] != Expr())
    return A.Cells[Index];
  if (!A.Origin)
    return A.Fill;
  if (Index >= Held[*A.Origin].value_or(INT64_MAX))
    return Exprs.unknown("a container is read past its size");
  Touched[*A.Origin] = std::max(Touched[*A.Origin], Index + 1);
  return Reader(Exprs, *A.Origin, Index);
}

int64_t SymbolicRun::informativeCells(Expr Array, const Model &M) const {
  const ArrayValue &A = Arrays[Array.index()];
  bool IsPrivate = A.Origin && M.Inputs[*A.Origin].Private;
  return std::max<int64_t>(std::ssize(A.Cells),
                           IsPrivate ? Limits[*A.Origin].value_or(0) : 0);
}

bool SymbolicRun::meetsPreconditions() const {
  return std::ranges::all_of(Requires, [](Expr Holds) { return Holds == 1; });
}

Diagnostic obstacleAt(const Location *Where, std::string_view What) {
  return {Where ? *Where : Location(), std::string(What)};
}

} // namespace checkdp::exact
