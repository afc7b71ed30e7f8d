#include "pass/lower/memory/Layout.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/IR/DataLayout.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/Support/MathExtras.h"

using namespace llvm;

namespace checkdp {
namespace {

constexpr int64_t MaxIntegerBytes = 8;
/// Nested structs can double the columns at each level. Past this many, the
/// rest of a struct is opaque.
constexpr size_t MaxColumns = 4096;

Column repeated(Column Path, int64_t Extent, int64_t Stride) {
  Path.Dimensions.push_back({Extent, Stride});
  Path.Steps.push_back({PathStep::Each, "", Extent});
  return Path;
}

Leaf declaredLeaf(const TypeSpec &T) {
  auto Size = int64_t(T.Size);
  if (T.Kind == TypeSpec::Bool || T.Kind == TypeSpec::Integer)
    return {Size <= MaxIntegerBytes ? Leaf::Integer : Leaf::Opaque, Size};
  if (T.Kind == TypeSpec::Real)
    return {Leaf::Real, Size};
  return {T.Kind == TypeSpec::Pointer ? Leaf::Pointer : Leaf::Opaque, Size};
}

/// The rows of a variable-length array have no size, so it counts as flat.
TypeId sizedElement(const ModuleSpec &Spec, TypeId Id) {
  while (Spec.Types[Id].Kind == TypeSpec::Array && !Spec.Types[Id].Count)
    Id = Spec.Types[Id].Element;
  return Id;
}

Column bitField(const ModuleSpec &Spec, const FieldSpec &Field, Column Path) {
  Path.Declared = &Spec.Types[Field.Type];
  Path.Type.Size =
      int64_t(divideCeil(uint64_t(Field.FirstBit) + Field.Width, 8));
  if (Path.Type.Size <= MaxIntegerBytes) {
    Path.Type.Kind = Leaf::Integer;
    Path.Range = {Field.Width, Path.Declared->IsSigned};
    Path.FirstBit = Field.FirstBit;
  }
  return Path;
}

void addColumns(const ModuleSpec &Spec, TypeId Id, Column Path, Layout &Into) {
  const TypeSpec &T = Spec.Types[Id];
  if (T.Kind == TypeSpec::Array) {
    TypeId Element = sizedElement(Spec, T.Element);
    if (auto Stride = int64_t(Spec.Types[Element].Size))
      addColumns(Spec, Element, repeated(Path, int64_t(T.Count), Stride), Into);
    return;
  }
  if (T.Kind == TypeSpec::Struct && Into.Columns.size() < MaxColumns) {
    for (const FieldSpec &Field : T.Fields) {
      Column Inner = Path;
      Inner.Offset += int64_t(Field.Offset);
      if (!Field.Name.empty())
        Inner.Steps.push_back({PathStep::Field, Field.Name});
      if (Field.Width)
        Into.Columns.push_back(bitField(Spec, Field, std::move(Inner)));
      else
        addColumns(Spec, Field.Type, std::move(Inner), Into);
    }
    return;
  }
  Path.Type = declaredLeaf(T);
  Path.Declared = &T;
  if (T.Kind == TypeSpec::Bool)
    Path.Range = {1, false};
  else if (Path.Type.Kind == Leaf::Integer)
    Path.Range = {unsigned(T.Size * 8), T.IsSigned};
  if (T.Size)
    Into.Columns.push_back(std::move(Path));
}

void addColumns(Type *T, const DataLayout &Sizes, Column Path, Layout &Into) {
  if (auto *Array = dyn_cast<ArrayType>(T)) {
    Type *Element = Array->getElementType();
    auto Stride = int64_t(Sizes.getTypeAllocSize(Element));
    if (Stride && Array->getNumElements())
      addColumns(Element, Sizes,
                 repeated(Path, int64_t(Array->getNumElements()), Stride),
                 Into);
    return;
  }
  auto *Struct = dyn_cast<StructType>(T);
  if (Struct && Into.Columns.size() < MaxColumns) {
    for (unsigned I = 0; I < Struct->getNumElements(); ++I) {
      Column Inner = Path;
      Inner.Offset +=
          int64_t(Sizes.getStructLayout(Struct)->getElementOffset(I));
      addColumns(Struct->getElementType(I), Sizes, std::move(Inner), Into);
    }
    return;
  }
  Path.Type = leafOf(T, Sizes);
  Into.Columns.push_back(std::move(Path));
}

const DIType *withoutSugar(const DIType *T) {
  while (T) {
    const auto *Derived = dyn_cast<DIDerivedType>(T);
    if (T->getTag() == dwarf::DW_TAG_enumeration_type)
      T = cast<DICompositeType>(T)->getBaseType();
    else if (Derived && !Derived->getSizeInBits())
      T = Derived->getBaseType();
    else
      break;
  }
  return T;
}

const DIDerivedType *memberAt(const DICompositeType &Struct, uint64_t Bit) {
  for (const DINode *Node : Struct.getElements()) {
    const auto *Member = dyn_cast<DIDerivedType>(Node);
    if (!Member || Member->isStaticMember() || Member->isBitField())
      continue;
    const DIType *T = withoutSugar(Member->getBaseType());
    if (T && Bit - Member->getOffsetInBits() < T->getSizeInBits())
      return Member;
  }
  return nullptr;
}

void describeColumn(Column &C, const DIType *T, bool IsElement) {
  auto Subscript = C.Steps.begin() + (IsElement ? 1 : 0);
  std::vector<PathStep> Steps(C.Steps.begin(), Subscript);
  auto Bit = uint64_t(C.Offset) * 8;
  while (const auto *Whole =
             dyn_cast_or_null<DICompositeType>(withoutSugar(T))) {
    if (Whole->getTag() == dwarf::DW_TAG_array_type) {
      for (size_t I = 0;
           I < Whole->getElements().size() && Subscript != C.Steps.end(); ++I)
        Steps.push_back(*Subscript++);
      T = withoutSugar(Whole->getBaseType());
      if (T && T->getSizeInBits())
        Bit %= T->getSizeInBits();
      continue;
    }
    const DIDerivedType *Member = memberAt(*Whole, Bit);
    if (!Member)
      return;
    if (!Member->getName().empty())
      Steps.push_back({PathStep::Field, Member->getName().str()});
    Bit -= Member->getOffsetInBits();
    T = Member->getBaseType();
  }
  Steps.insert(Steps.end(), Subscript, C.Steps.end());
  C.Steps = std::move(Steps);
  if (std::optional<bool> IsSigned = isSignedType(T);
      IsSigned && C.Type.Kind == Leaf::Integer)
    C.Range = {unsigned(C.Type.Size * 8), *IsSigned};
}

/// Visits the cells of a column that overlap [Begin, End), until told to stop.
bool forEachCell(const Column &C, int64_t Begin, int64_t End,
                 function_ref<bool(int64_t Index, int64_t Offset)> Visit,
                 unsigned Depth, int64_t Index, int64_t Offset) {
  if (Depth == C.Dimensions.size())
    return Offset >= End || Offset + C.Type.Size <= Begin ||
           Visit(Index, Offset);
  auto [Extent, Stride] = C.Dimensions[Depth];
  int64_t First = divideFloorSigned(Begin - Offset, Stride);
  int64_t Last = divideFloorSigned(End - 1 - Offset, Stride);
  // Only a pointer may be subscripted below zero.
  if (Extent || C.Steps.front().Kind != PathStep::Each)
    First = std::max<int64_t>(First, 0);
  if (Extent)
    Last = std::min(Last, Extent - 1);
  for (int64_t I = First; I <= Last; ++I)
    if (!forEachCell(C, Begin, End, Visit, Depth + 1, Index * Extent + I,
                     Offset + I * Stride))
      return false;
  return true;
}

bool endsInFlexibleArray(const Layout &L) {
  return any_of(L.Columns, [](const Column &C) { return !C.numCells(); });
}

/// Makes the layout of one element into that of an endless array.
void repeat(Layout &L) {
  bool IsFlexible = endsInFlexibleArray(L);
  if (!IsFlexible)
    for (Column &C : L.Columns) {
      C.Dimensions.insert(C.Dimensions.begin(), {0, L.Size});
      C.Steps.insert(C.Steps.begin(), {PathStep::Each});
    }
  else
    for (Column &C : L.Columns)
      C.Steps.insert(C.Steps.begin(), {PathStep::Pointee});
  L.Size = 0;
}

} // namespace

Leaf leafOf(Type *T, const DataLayout &Sizes) {
  if (!T->isSized())
    return {};
  if (T->isFloatingPointTy())
    return {Leaf::Real, int64_t(Sizes.getTypeAllocSize(T))};
  auto Size = int64_t(Sizes.getTypeStoreSize(T).getKnownMinValue());
  if (T->isIntegerTy() && Size <= MaxIntegerBytes)
    return {Leaf::Integer, Size};
  return {T->isPointerTy() ? Leaf::Pointer : Leaf::Opaque, Size};
}

std::optional<unsigned> Column::dimensionFor(int64_t Bytes) const {
  for (unsigned I = 0; I < Dimensions.size(); ++I)
    if (Bytes % Dimensions[I].Stride == 0)
      return I;
  return std::nullopt;
}

int64_t Column::cellsPerStep(unsigned Dimension) const {
  int64_t Cells = 1;
  for (unsigned I = Dimension + 1; I < Dimensions.size(); ++I)
    Cells *= Dimensions[I].Extent;
  return Cells;
}

int64_t Column::numCells() const {
  return Dimensions.empty() ? 1 : Dimensions[0].Extent * cellsPerStep(0);
}

int64_t Column::offsetOf(int64_t Index) const {
  int64_t Bytes = Offset;
  for (unsigned I = 0; I < Dimensions.size(); ++I) {
    Bytes += Index / cellsPerStep(I) * Dimensions[I].Stride;
    Index %= cellsPerStep(I);
  }
  return Bytes;
}

bool Column::overlaps(int64_t Begin, int64_t End) const {
  return !forEachCell(
      *this, Begin, End, [](int64_t, int64_t) { return false; }, 0, 0, Offset);
}

Layout Layout::of(const ModuleSpec &Spec, TypeId Type, bool Repeated) {
  if (Repeated)
    Type = sizedElement(Spec, Type);
  Layout L{{}, int64_t(Spec.Types[Type].Size)};
  addColumns(Spec, Type, {}, L);
  if (Repeated)
    repeat(L);
  return L;
}

Layout Layout::of(Type *T, const DataLayout &Sizes, bool Repeated) {
  if (!T->isSized())
    return {};
  Layout L{{}, int64_t(Sizes.getTypeAllocSize(T))};
  addColumns(T, Sizes, {}, L);
  if (Repeated)
    repeat(L);
  return L;
}

void Layout::describe(const DIType *Type, bool IsElement) {
  for (Column &C : Columns)
    describeColumn(C, Type, IsElement);
}

std::optional<std::vector<Cell>> Layout::cellsIn(int64_t Begin,
                                                 int64_t Bytes) const {
  std::vector<Cell> Cells;
  for (unsigned I = 0; I < Columns.size(); ++I) {
    const Column &C = Columns[I];
    auto Add = [&](int64_t Index, int64_t Offset) {
      Cells.push_back({I, Index, Offset - Begin});
      return Offset >= Begin && Offset + C.Type.Size <= Begin + Bytes &&
             int64_t(Cells.size()) <= MaxCells;
    };
    if (!forEachCell(C, Begin, Begin + Bytes, Add, 0, 0, C.Offset))
      return std::nullopt;
  }
  llvm::sort(Cells, [](const Cell &A, const Cell &B) {
    return std::tie(A.Offset, A.Column) < std::tie(B.Offset, B.Column);
  });
  return Cells;
}

bool Layout::hasNeighbour(const Column &C, unsigned Dimension,
                          function_ref<bool(const Column &)> IsInReach) const {
  auto [Extent, Stride] = C.Dimensions[Dimension];
  return Extent && any_of(Columns, [&, Stride = Stride](const Column &Other) {
           bool IsInSameArray = Other.Dimensions.size() > Dimension &&
                                Other.Dimensions[Dimension].Stride == Stride &&
                                std::abs(Other.Offset - C.Offset) < Stride;
           return !IsInSameArray && IsInReach(Other);
         });
}

const Column *Layout::columnAt(int64_t Offset) const {
  for (const Column &C : Columns)
    if (C.overlaps(Offset, Offset + 1))
      return &C;
  return nullptr;
}

std::optional<bool> isSignedType(const DIType *Type) {
  const auto *Basic = dyn_cast_or_null<DIBasicType>(withoutSugar(Type));
  if (!Basic)
    return std::nullopt;
  return Basic->getSignedness() == DIBasicType::Signedness::Signed;
}

const DIType *pointeeType(const DIType *Type) {
  const auto *Pointer = dyn_cast_or_null<DIDerivedType>(withoutSugar(Type));
  return Pointer ? Pointer->getBaseType() : nullptr;
}

} // namespace checkdp
