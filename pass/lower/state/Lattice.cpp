#include "pass/lower/state/Lattice.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

bool visitCells(const Lattice &L, int64_t Begin, int64_t End,
                function_ref<bool(int64_t, int64_t)> Visit, unsigned Depth,
                int64_t Index, int64_t At) {
  if (Depth == L.Dimensions.size())
    return At >= End || At + L.Size <= Begin || Visit(Index, At);
  auto [Stride, Extent] = L.Dimensions[Depth];
  int64_t First = divideFloorSigned(Begin - At, Stride);
  int64_t Last = divideFloorSigned(End - 1 - At, Stride);
  if (Extent || !L.IsTwoSided)
    First = std::max<int64_t>(First, 0);
  if (Extent)
    Last = std::min(Last, Extent - 1);
  for (int64_t I = First; I <= Last; ++I)
    if (!visitCells(L, Begin, End, Visit, Depth + 1, Index * Extent + I,
                    At + I * Stride))
      return false;
  return true;
}

/// The width of the window that holds every cell, modulo `Period`.
int64_t widthModulo(const Lattice &L, int64_t Period) {
  int64_t Width = L.Size;
  for (auto [Stride, Extent] : L.Dimensions)
    if (Stride % Period != 0)
      Width += Extent ? (Extent - 1) * Stride : Period;
  return Width;
}

} // namespace

int64_t Lattice::cellsPerStep(unsigned Along) const {
  int64_t Cells = 1;
  for (const Dimension &Inner : drop_begin(Dimensions, Along + 1))
    Cells *= Inner.Extent;
  return Cells;
}

int64_t Lattice::numCells() const {
  return Dimensions.empty() ? 1 : Dimensions[0].Extent * cellsPerStep(0);
}

int64_t Lattice::begin() const {
  return !isBounded() && IsTwoSided ? -Endless : Offset;
}

int64_t Lattice::end() const {
  return isBounded() ? offsetOf(numCells() - 1) + Size : Endless;
}

int64_t Lattice::offsetOf(int64_t Index) const {
  int64_t At = Offset;
  for (unsigned I = 0; I < Dimensions.size(); ++I) {
    int64_t Steps = divideFloorSigned(Index, cellsPerStep(I));
    At += Steps * Dimensions[I].Stride;
    Index -= Steps * cellsPerStep(I);
  }
  return At;
}

std::optional<unsigned> Lattice::dimensionFor(int64_t Stride) const {
  for (unsigned I = 0; I < Dimensions.size(); ++I)
    if (Stride % Dimensions[I].Stride == 0)
      return I;
  return std::nullopt;
}

Lattice Lattice::flattened() const {
  Lattice Flat{Offset, Size, {}, IsTwoSided};
  for (Dimension Inner : Dimensions) {
    if (Flat.Dimensions.empty() ||
        Flat.Dimensions.back().Stride != Inner.Stride * Inner.Extent)
      Flat.Dimensions.push_back(Inner);
    else
      Flat.Dimensions.back() = {Inner.Stride,
                                Inner.Extent * Flat.Dimensions.back().Extent};
  }
  return Flat;
}

Lattice Lattice::part(int64_t Begin, int64_t Length) const {
  return {Offset + Begin, Length, Dimensions, IsTwoSided};
}

bool Lattice::forEachCell(int64_t Begin, int64_t End,
                          function_ref<bool(int64_t, int64_t)> Visit) const {
  return visitCells(*this, Begin, End, Visit, 0, 0, Offset);
}

bool Lattice::overlaps(int64_t Begin, int64_t End) const {
  return !forEachCell(Begin, End, [](int64_t, int64_t) { return false; });
}

bool Lattice::mayOverlap(const Lattice &Other) const {
  if (end() <= Other.begin() || Other.end() <= begin())
    return false;
  return none_of(concat<const Dimension>(Dimensions, Other.Dimensions),
                 [&](const Dimension &D) {
                   int64_t Gap = mod(Other.Offset - Offset, D.Stride);
                   return Gap >= widthModulo(*this, D.Stride) &&
                          Gap + widthModulo(Other, D.Stride) <= D.Stride;
                 });
}

bool Lattice::contains(const Lattice &Other) const {
  std::optional<int64_t> First;
  forEachCell(Other.Offset, Other.Offset + 1, [&](int64_t Index, int64_t At) {
    if (At == Other.Offset)
      First = Index;
    return false;
  });
  if (Size != Other.Size || !First || Other.begin() < begin())
    return false;
  // The furthest coordinate that `Other` comes to along each dimension.
  SmallVector<int64_t, 2> Furthest;
  for (unsigned I = 0; I < Dimensions.size(); ++I) {
    Furthest.push_back(divideFloorSigned(*First, cellsPerStep(I)));
    *First -= Furthest.back() * cellsPerStep(I);
  }
  for (auto [Stride, Extent] : Other.Dimensions) {
    std::optional<unsigned> Along = dimensionFor(Stride);
    if (!Along || (!Extent && Dimensions[*Along].Extent))
      return false;
    Furthest[*Along] += (Extent - 1) * (Stride / Dimensions[*Along].Stride);
  }
  return all_of(zip(Furthest, Dimensions), [](const auto &Pair) {
    auto [Coordinate, Along] = Pair;
    return !Along.Extent || Coordinate < Along.Extent;
  });
}

} // namespace checkdp::lower
