#include "pass/lower/memory/Names.h"
#include "pass/lower/memory/Address.h"
#include "pass/lower/memory/Columns.h"
#include "pass/lower/memory/Places.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/IR/DebugInfoMetadata.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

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
    if (!Member || Member->isStaticMember() || Member->isVirtual())
      continue;
    const DIType *T = withoutSugar(Member->getBaseType());
    if (T && Bit - Member->getOffsetInBits() <
                 (Member->isBitField() ? Member : T)->getSizeInBits())
      return Member;
  }
  return nullptr;
}

Description describeVariable(const Object &O, uint64_t Bit, bool IsColumn) {
  Place Where{Place::Parameter, O.Name.str()};
  const DIType *T = withoutSugar(O.Type);
  auto Subscript = [&](const DIType *Element, bool IsPointer) {
    uint64_t Stride = Element ? Element->getSizeInBits() : 0;
    int64_t Index = Stride ? int64_t(Bit / Stride) : 0;
    Bit -= Index * Stride;
    Where.Steps.push_back({IsColumn              ? PathStep::Each
                           : IsPointer && !Index ? PathStep::Pointee
                                                 : PathStep::Index,
                           "", Index});
  };
  if (O.Kind == Object::Heap)
    Subscript(T, /*IsPointer=*/true);
  while (const auto *Whole = dyn_cast_or_null<DICompositeType>(T)) {
    if (Whole->getTag() == dwarf::DW_TAG_array_type) {
      Subscript(T = withoutSugar(Whole->getBaseType()), /*IsPointer=*/false);
      continue;
    }
    const DIDerivedType *Member = memberAt(*Whole, Bit);
    if (!Member)
      break;
    // Reserved names are the library's own business.
    if (!Member->getName().empty() && !Member->getName().starts_with("_"))
      Where.Steps.push_back({PathStep::Field, Member->getName().str()});
    Bit -= Member->getOffsetInBits();
    T = withoutSugar(Member->getBaseType());
  }
  Description Found{O.Name.empty() ? "" : Where.str()};
  if (const auto *Basic = dyn_cast_or_null<DIBasicType>(T))
    Found.IsSigned = Basic->getSignedness() == DIBasicType::Signedness::Signed;
  return Found;
}

void offer(Value *V, StringRef Name) {
  if (isa<Instruction>(V) && sourceNameOf(V).empty())
    setSourceName(V, Name);
}

/// Memory from the heap is known by the first variable that points to it.
void nameHeap(Machine &M, const Object &Variable, const Datum &Pointer) {
  const auto *Type =
      dyn_cast_or_null<DIDerivedType>(withoutSugar(Variable.Type));
  Object &To = M.object(Pointer.Targets.front().Object);
  if (!Type || To.Kind != Object::Heap || Pointer.Targets.front().Offset)
    return;
  if (To.Name.empty())
    To.Name = Variable.Name;
  if (!To.Type)
    To.Type = Type->getBaseType();
}

} // namespace

Description describe(Machine &M, ObjectId Id, int64_t Bit, bool IsColumn) {
  const Object &O = M.object(Id);
  Description Found;
  if (!O.isInput()) {
    Found = describeVariable(O, Bit, IsColumn);
  } else if (Leaf There = leafAt(M, O.Initial->Declared, Bit);
             There.Kind == Leaf::Number) {
    Found = {placeOf(M, Id, There, IsColumn ? There.Indices.size() : 0).str(),
             There.Range.IsSigned};
  }
  if (StringRef Root = StringRef(Found.Name).rtrim("[]");
      Root.find_first_of(".[-") == StringRef::npos)
    Found.Name = Root.str();
  return Found;
}

void nameStored(Machine &M, const Datum &Address, const Bits &Value) {
  const Target &T = Address.Targets.front();
  const Object &O = M.object(T.Object);
  const Datum *Stored = Value.whole();
  if (!Stored || Address.Targets.size() > 1 || T.Object <= WildObject)
    return;
  if (Stored->Kind == Datum::Pointer)
    return nameHeap(M, O, *Stored);
  if (!Stored->isNumber() || (O.Name.empty() && !O.isInput()))
    return;
  int64_t Bit = positionOf(T).value_or(T.Offset) * ByteBits;
  std::vector<Cell> Under = cellsIn(M, T.Object, Bit, 1);
  Datum Named = Under.empty()
                    ? *Stored
                    : columnValue(M, M.Now, T.Object, Under[0].Column);
  if (Named.isNumber() && isa<Instruction>(Named.Number) &&
      sourceNameOf(Named.Number).empty())
    offer(Named.Number, describe(M, T.Object, Bit, !Under.empty()).Name);
}

} // namespace checkdp::lower
