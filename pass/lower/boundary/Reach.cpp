#include "pass/lower/boundary/Reach.h"
#include "pass/lower/evaluate/CallGraph.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Initial.h"
#include "pass/lower/memory/Places.h"
#include "pass/lower/memory/Roots.h"
#include "pass/lower/memory/Scalars.h"
#include "llvm/IR/Constants.h"
#include "llvm/Support/FormatVariadic.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The start of the field that a target is in.
Target startOfField(Target T) {
  erase_if(T.Steps, [&](const Subscript &S) { return S.Stride < T.FieldSize; });
  return T;
}

} // namespace

std::optional<int64_t> placeInField(const Target &T) {
  int64_t Place = 0;
  for (const Subscript &Step : T.Steps) {
    std::optional<int64_t> Bytes = positionOf({T.Object, 0, {Step}});
    if (Step.Stride > T.FieldSize)
      continue;
    if (!Bytes && (Step.Extent <= 0 || Step.Stride == T.FieldSize))
      return std::nullopt;
    Place += Bytes.value_or(0);
  }
  return Place >= 0 && Place < T.FieldSize ? std::optional(Place)
                                           : std::nullopt;
}

template <typename... Types>
void Reach::spell(const char *Format, Types... Parts) {
  if (KeepsOutline)
    Outline += formatv(Format, Parts...);
}

/// What is equal in any two runs is left out.
void Reach::add(Value *Number, Value *When) {
  if (sortOf(Number) == Sort::Bool)
    Number = M.Out.oneIf(Number);
  if (When && When != M.Out.boolean(true))
    Number = M.Out.select(When, Number, blankLike(M, Number));
  const PendingInput *In = findInput(M, Number);
  bool IsPublic = isa<Constant>(Number) ||
                  (match(Number, Op::Opaque) &&
                   (!In || (!In->Entry.Private && !M.MarkersLeft)));
  if (IsPublic) {
    spell("={0}", static_cast<const void *>(Number));
    return;
  }
  auto [Known, IsNew] = Added.try_emplace(Number, Operands.size());
  spell("${0}", Known->second);
  if (IsNew)
    Operands.push_back(Number);
}

void Reach::addAddress(const Datum &Pointer, Value *When) {
  add(Pointer.Number, When);
  bool IsColumn = isArray(sortOf(Pointer.Number));
  for (const Target &T : Pointer.Targets)
    for (const Subscript &Step : T.Steps)
      if (isa<Constant>(Step.Count))
        spell("+{0}*{1}", Step.Stride, static_cast<const void *>(Step.Count));
      else
        add(IsColumn ? Step.Count
                     : M.Out.select(isAimedAt(M, Pointer, T), Step.Count,
                                    M.Out.integer(0)),
            When);
}

void Reach::addDatum(const Datum &D, Value *When) {
  requireTracked(D);
  spell(" {0}:{1}", int(D.Kind), D.Size);
  if (D.Kind == Datum::Unset)
    return;
  if (D.Kind == Datum::Pointer) {
    addAddress(D, When);
    for (const Target &T : possibleTargets(M, D))
      addTarget(T, /*StaysInField=*/false, /*IsWritable=*/true, When);
    return;
  }
  HasForeign |= D.Kind == Datum::Opaque;
  HasWord |= D.Kind == Datum::Integer && D.Size == M.PointerBits;
  if (D.IsSet)
    add(D.IsSet, When);
  add(D.IsSet ? M.Out.select(D.IsSet, D.Number, blankLike(M, D.Number))
              : D.Number,
      When);
}

void Reach::addValue(const Bits &Value, llvm::Value *When) {
  for (const Piece &P : Value.pieces()) {
    spell("[{0},{1}]", P.Skip, P.Size);
    addDatum(P.Whole.Kind == Datum::Integer ? gather(M, P) : P.Whole, When);
  }
}

void Reach::addTarget(const Target &T, bool StaysInField, bool IsWritable,
                      Value *When) {
  HasForeign |= isForeign(T);
  if (T.Object <= WildObject || !M.isAlive(T.Object))
    return;
  Region Part{.Object = T.Object, .IsWritable = IsWritable};
  if (StaysInField && placeInField(T)) {
    Target Field = startOfField(T);
    if (std::optional<int64_t> At = positionOf(Field)) {
      Part.Begin = *At * ByteBits;
      Part.End = (*At + T.FieldSize) * ByteBits;
    } else if (!IsWritable && T.FieldSize <= MaxExcerptBytes) {
      return addValue(
          load(M, pointerTo(M, Field), T.FieldSize * ByteBits, Reading::Bytes),
          When);
    }
  }
  addRegion(Part, When);
}

void Reach::addNamedBy(const GlobalValue &Root) {
  for (const GlobalValue *Named : namedBy(M, Root)) {
    if (const auto *F = dyn_cast<Function>(Named))
      HasCode |= !isSystemFunction(*F);
    const auto *G = dyn_cast<GlobalVariable>(Named);
    if (G && G != &Root && !(G->isConstant() && G->hasDefinitiveInitializer()))
      addRegion({objectFor(M, *G)});
  }
}

void Reach::addExposed() {
  for (Region Each : std::set(M.Now.Exposed))
    addRegion(Each);
  // An earlier call of the claimed function may have given these away.
  for (const GlobalValue *G : M.Choices.ExposedGlobals)
    addRegion({.Object = objectFor(M, *G), .IsWritable = false});
}

void Reach::addEscaped() {
  for (const GlobalVariable *G : escapedGlobals(M))
    addRegion({objectFor(M, *G)});
}

void Reach::followForeign() {
  if (HasForeign)
    addEscaped();
  if (HasForeign || HasWord)
    addExposed();
}

/// The callee may be given more than was filled in, as with any buffer.
void Reach::notePassedOn(ObjectId Id) {
  const Object &O = M.object(Id);
  if (O.isInput() || O.StartsZeroed)
    return;
  bool IsNew = !std::exchange(M.planOf(Id).IsPassedOn, true);
  M.IsStale |= IsNew && !O.columns().empty();
  M.assume(
      O.Name.empty() || O.columns().empty()
          ? "a function that is given memory does not read the parts of it "
            "that were never set"
          : "no element of '" + O.Name.str() + "' is read before it is set");
}

/// An input is public where the function has neither written nor read it.
void Reach::addInitial(const Region &Part, Value *When) {
  const Object &O = M.object(Part.Object);
  for (const Lattice &Secret : O.Initial->Secrets)
    if (Secret.overlaps(Part.Begin, Part.End))
      refuse("'" + placeOf(M, Part.Object, Secret, false, true).str() +
             "' is part of a private record and may be released, but it is not "
             "a number, so that cannot be modelled; release copies of the "
             "numbers instead");
  // What lies behind a pointer that is first read later is reached too.
  for (auto [Begin, End] : std::set(M.planOf(Part.Object).Read))
    if (Part.Begin <= Begin && End <= Part.End &&
        leafAt(M, O.Initial->Declared, Begin).Kind == Leaf::Pointer &&
        End - Begin == M.PointerBits)
      initialBits(M, Part.Object, Begin, End - Begin, Reading::Pointer);
  for (const auto &[At, First] : std::map(O.Initial->Scalars)) {
    int64_t From = std::max(At, Part.Begin),
            To = std::min(At + First.Size, Part.End);
    if (From < To && columnsIn(M, Part.Object, From, To).empty())
      addValue(
          readScalars(M, M.Now, Part.Object, From, To - From, Reading::Bytes),
          When);
  }
  if (const auto *G = dyn_cast_or_null<GlobalValue>(O.Origin))
    addNamedBy(*G);
}

void Reach::addRegion(Region Part, Value *When) {
  if (When == M.Out.boolean(true))
    When = nullptr;
  if (!M.isAlive(Part.Object) || !Seen.emplace(Part, When).second)
    return;
  M.spend(4);
  spell(" #{0}[{1},{2})", Part.Object, Part.Begin, Part.End);
  const Object &O = M.object(Part.Object);
  if (O.Kind == Object::Constant || O.Kind == Object::Code)
    return O.Origin ? addNamedBy(*cast<GlobalValue>(O.Origin)) : void();
  Regions.insert(Part);
  M.noteAccess({Part.Object, Part.Begin, Part.End, /*IsWritable=*/false});
  notePassedOn(Part.Object);
  if (O.isInput())
    addInitial(Part, When);
  if (const Contents *Held = M.Now.find(Part.Object))
    for (const auto &[At, P] : std::map(Held->Scalars)) {
      int64_t From = std::max(At, Part.Begin),
              To = std::min(At + P.Size, Part.End);
      if (From >= To)
        continue;
      spell("@{0}", From);
      addValue(P.slice(From - At, To - From), When);
    }
  for (unsigned Index : columnsIn(M, Part.Object, Part.Begin, Part.End))
    addDatum(columnValue(M, M.Now, Part.Object, Index), When);
}

} // namespace checkdp::lower
