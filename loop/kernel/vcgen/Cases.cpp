#include "loop/kernel/vcgen/Cases.h"

namespace checkdp {

static std::vector<int> directionsOf(const Model &M, unsigned Index,
                                     bool SplitsNumbers) {
  const Relation &Kind = *M.Spec.Privates[Index].Kind;
  int64_t Cells = 0;
  for (const Input &In : M.Inputs)
    Cells += In.Private == Index ? In.Stride : 0;
  bool Splits = Kind.HasDirection;
  switch (Kind.Moves) {
  case Adjacency::Scalar:
  case Adjacency::One:
    Splits |= SplitsNumbers && Kind.HasBound && Cells == 1;
    break;
  case Adjacency::Each:
  case Adjacency::Summed:
    break;
  case Adjacency::Insertion:
    // While another input moves, this one may stay as it is.
    return M.Spec.Privates.size() > 1 ? std::vector{1, -1, 0}
                                      : std::vector{1, -1};
  }
  return Splits ? std::vector{1, -1} : std::vector{0};
}

std::vector<ProofCase> casesOf(const FlatModel &Source, bool SplitsNumbers,
                               size_t Limit) {
  std::vector<ProofCase> Cases{{}};
  if (Source.F.PublicGuard)
    Cases.push_back({{}, /*PassesPublicGuard=*/false});
  for (unsigned R = 0; R < Source.M.Spec.Privates.size(); ++R) {
    std::vector<ProofCase> Longer;
    for (const ProofCase &Case : Cases)
      for (int Direction : directionsOf(Source.M, R, SplitsNumbers))
        Longer.emplace_back(Case).Directions.push_back(Direction);
    if (Longer.size() > Limit)
      return {};
    Cases = std::move(Longer);
  }
  return Cases;
}

} // namespace checkdp
