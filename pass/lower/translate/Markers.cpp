// The markers through which the entry function states the specification.

#include "pass/lower/translate/Translator.h"

using namespace llvm;

namespace checkdp {
namespace {

std::optional<unsigned> indexBelow(const Value *V, size_t Limit) {
  const auto *Index = dyn_cast<ConstantInt>(V);
  if (!Index || Index->getValue().uge(Limit))
    return std::nullopt;
  return Index->getZExtValue();
}

} // namespace

bool Translator::visitMarker(const CallInst &Call, StringRef Name) {
  if (!is_contained({ClaimMarker, RequiresMarker, PrivateMarker, ScratchMarker},
                    Name))
    return false;
  const ClaimSpec &Claim = Result.Spec;
  auto Mark = [&](const Location &Where, const Operation &O) {
    Faults.moveTo(Where);
    setLocation(Out.create(O), Where);
  };
  auto Number = [&](unsigned I) { return numberOf(Call.getArgOperand(I)); };
  std::optional<unsigned> Index;
  if (Name == RequiresMarker && hasSignature(Call, "vib"))
    Index = indexBelow(Call.getArgOperand(0), Claim.Requires.size());
  else if (Name == PrivateMarker && hasSignature(Call, "vipir"))
    Index = indexBelow(Call.getArgOperand(0), Claim.Privates.size());

  if (Name == ClaimMarker && hasSignature(Call, "vr")) {
    Mark(Claim.Claim.Where, {Op::Claim, Sort::None, {Number(0)}});
  } else if (Name == ScratchMarker && hasSignature(Call, "vpi")) {
    markScratch(datumOf(Call.getArgOperand(0)),
                indexBelow(Call.getArgOperand(1), INT32_MAX).value_or(0));
  } else if (!Index) {
    Faults.refuse("the marker '" + Name + "' is malformed");
  } else if (Name == RequiresMarker) {
    Mark(Claim.Requires[*Index].Where,
         {Op::Require, Sort::None, {Number(1)}, int(*Index)});
  } else {
    Mark(Claim.Privates[*Index].Where,
         {Op::Private, Sort::None, {Number(2), Number(3)}, int(*Index)});
    markPrivate(datumOf(Call.getArgOperand(1)), *Index);
  }
  return true;
}

void Translator::markPrivate(const Datum &First, unsigned Index) {
  const PrivateSpec &Rule = Result.Spec.Privates[Index];
  auto Refuse = [&](const Twine &Reason) {
    Faults.refuse("'" + Rule.Target + "' " + Reason);
  };
  Target T = Aims.target(First.Targets.size() == 1 ? *First.Targets.begin()
                                                   : PointsTo::NullTarget);
  auto RecordBytes = int64_t(Spec.Types[Rule.Element].Size);
  if (!T.Base->isInput() || !RecordBytes)
    return Refuse("cannot be private, as it is not a parameter, a variable "
                  "global or memory of a fixed type behind one");
  std::map<unsigned, int64_t> CellsByColumn;
  for (const Cell &C : cellsAt(T, RecordBytes)) {
    const Column &Source = T.Base->Shape.Columns[C.Column];
    if (T.Base->follows(C.Column))
      return Refuse("holds a pointer that the function reads, which cannot be "
                    "private; keep the data in the record itself");
    if (!Source.Type.isNumber() && !Rule.Kind->HasBound)
      T.Base->Secrets.insert(C.Column);
    if (!Source.Type.isNumber() || CellsByColumn[C.Column]++)
      continue;
    Track &Cells = Memory.column(*T.Base, C.Column);
    auto *Start =
        dyn_cast<ConstantInt>(indexOf(First, *First.Targets.begin(), C));
    if (!Start || (Rule.Kind->isArray() && !Start->isZero()))
      return Refuse("must start at the beginning of an array, or be a fixed "
                    "element; pass that part as a parameter of its own");
    bool IsNew = !Cells.Private;
    if (Rule.Kind->isArray()) {
      IsNew &= Cells.PrivateCells.empty();
      Cells.Private = Index;
      std::optional<unsigned> Along = Source.dimensionFor(RecordBytes);
      if (!Along)
        return Refuse("is not an array; use DP_DIFFERS for one number");
      if (*Along == 0 && Source.Steps.front().Kind == PathStep::Each)
        Memory.markSubscripted(*T.Base);
    } else {
      IsNew &= Cells.PrivateCells.emplace(Start->getSExtValue(), Index).second;
    }
    if (!IsNew)
      return Refuse("is made private twice; keep one relation on it");
  }
  for (auto [Column, Count] : CellsByColumn)
    Memory.column(*T.Base, Column).RecordCells = Count;
  if (CellsByColumn.empty())
    Refuse("holds no number that can be modelled");
}

void Translator::markScratch(const Datum &Pointer, int64_t Bytes) {
  bool IsStart = Pointer.Targets.size() == 1 && Pointer.Steps.empty();
  Target T =
      Aims.target(IsStart ? *Pointer.Targets.begin() : PointsTo::NullTarget);
  const Layout &Shape = T.Base->Shape;
  Bytes = Bytes ? Bytes : T.Span;
  // The address of a global struct is also that of its first field.
  if (!IsStart || (!Bytes && T.Base->Kind != Object::Pointee && Shape.Size &&
                   Shape.Columns.size() > 1))
    return Faults.refuse("DP_SCRATCH must name the start of one array or "
                         "object; pass the work space as a parameter");
  for (auto [I, C] : enumerate(Shape.Columns))
    if (C.Type.isNumber() && C.Offset >= T.Anchor &&
        (!Bytes || C.Offset < T.Anchor + Bytes))
      Memory.column(*T.Base, I)
          .Scratch.emplace_back(Bytes ? T.Anchor : INT64_MIN,
                                Bytes ? T.Anchor + Bytes : INT64_MAX);
}

} // namespace checkdp
