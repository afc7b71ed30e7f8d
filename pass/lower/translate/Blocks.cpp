// memset, memcpy and memmove: cell by cell when they are short, and otherwise
// as a loop over the elements. The functions on strings are loops too.

#include "pass/lower/translate/Translator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;

namespace checkdp {
namespace {

constexpr int64_t MaxUnrolledElements = 64;

/// A length, as the product of a constant and of some counts.
struct Product {
  int64_t Factor = 1;
  SmallVector<const Value *, 2> Counts;

  explicit Product(const Value *Length) { multiply(Length); }

  void multiply(const Value *V) {
    const auto *Number = dyn_cast<ConstantInt>(V);
    const auto *Inner = dyn_cast<MulOperator>(V);
    if (Number && !Number->isZero() &&
        Number->getValue().ule(INT32_MAX / Factor)) {
      Factor *= Number->getSExtValue();
    } else if (Inner && ++Splits <= MaxSplits) {
      multiply(Inner->getOperand(0));
      multiply(Inner->getOperand(1));
    } else {
      Counts.push_back(V);
    }
  }

private:
  static constexpr int MaxSplits = 4;
  int Splits = 0;
};

} // namespace

Datum Translator::repeatedByte(Leaf Type, const Datum &Byte) {
  Value *Unit = view(Byte, false);
  if (Type.Kind == Leaf::Integer) {
    IntRange Range{unsigned(Type.Size * 8), false};
    return {Type, Out.mul(Unit, Out.integer(Range.max() / UINT8_MAX)), false};
  }
  if (Unit != Out.integer(0))
    refusePunning();
  return Type.Kind == Leaf::Pointer ? pointerTo({PointsTo::NullTarget})
                                    : Datum{Type, Out.zero(Type.sort())};
}

/// Sets whole local arrays at once. Fails, doing nothing, on part of one.
bool Translator::fillWhole(const Datum &To, int64_t Bytes, const Datum &Byte) {
  if (To.Targets.size() != 1 || !To.Steps.empty())
    return false;
  Target T = Aims.target(*To.Targets.begin());
  if (T.Base->Kind != Object::Local || !T.Base->Shape.Size)
    return false;
  SmallVector<unsigned> Covered;
  for (auto [I, C] : enumerate(T.Base->Shape.Columns)) {
    int64_t End = C.offsetOf(C.numCells() - 1) + C.Type.Size;
    if (End <= T.Anchor || C.Offset >= T.Anchor + Bytes)
      continue;
    if (C.Offset < T.Anchor || End > T.Anchor + Bytes || !C.Type.isNumber())
      return false;
    Covered.push_back(I);
  }
  for (unsigned I : Covered) {
    Track &Cells = Memory.column(*T.Base, I);
    Memory.access(
        Cells, Track::Fill, nullptr,
        view(repeatedByte(Cells.Source->Type, Byte), Cells.Range.IsSigned));
  }
  return true;
}

void Translator::fill(const Datum &To, int64_t Bytes, const Datum &Byte) {
  for (TargetId Id : reachable(To))
    for (const Cell &C : cellsAt(Aims.target(Id), Bytes)) {
      const Column &Cells = Aims.target(Id).Base->Shape.Columns[C.Column];
      if (Cells.Type.Kind == Leaf::Opaque)
        return refusePunning();
      Datum Filler = repeatedByte(Cells.Type, Byte);
      writeCell(To, Id, C,
                Cells.FirstBit ? bitsFor(Cells, 0, {Filler}) : Filler);
    }
}

/// A length as a number of elements and the size of one.
std::pair<Value *, int64_t> Translator::elementsIn(const Value *Length,
                                                   const Datum &To) {
  Product Bytes(Length);
  int64_t Factor = Bytes.Factor;
  Target T = Aims.target(reachable(To).front());
  const Column *First = T.Base->Shape.columnAt(T.Anchor);
  std::optional<unsigned> Along =
      First ? First->dimensionFor(Factor) : std::nullopt;
  if (!Along) {
    if (!Bytes.Counts.empty())
      Faults.refuse("the size of this memset or copy cannot be modelled; "
                    "write it as a count times sizeof an element");
    return {Out.integer(1), Factor};
  }
  auto [Extent, Stride] = First->Dimensions[*Along];
  int64_t Elements = Factor / Stride;
  if (Bytes.Counts.empty() &&
      (Elements <= MaxUnrolledElements || (Extent && Elements > Extent)))
    return {Out.integer(1), Factor};
  Value *Total = Out.integer(Elements);
  for (const Value *Count : Bytes.Counts)
    Total = Out.mul(numberOf(Count), Total);
  return {Total, Stride};
}

/// Writes a loop that counts from zero, and gives the count at which it stops.
Value *Translator::countWhile(function_ref<Value *(Value *)> GoesOn,
                              function_ref<void(Value *)> Body) {
  Track &Counter = Memory.variable(Sort::Int, "");
  Memory.access(Counter, Track::Write, nullptr, Out.integer(0));
  BasicBlock *Head = newBlock(), *Step = newBlock(), *Done = newBlock();
  jump(Head);
  Head->moveAfter(Out.block());
  Step->moveAfter(Head);
  Done->moveAfter(Step);
  Out.moveTo(Head);
  Value *Index = Memory.access(Counter, Track::Read);
  branch(GoesOn(Index), Step, Done);
  Out.moveTo(Step);
  Body(Index);
  Memory.access(Counter, Track::Write, nullptr, Out.add(Index, Out.integer(1)));
  jump(Head);
  Out.moveTo(Done);
  return Index;
}

void Translator::repeat(Value *Count, function_ref<void(Value *)> Body) {
  if (Count == Out.integer(1))
    Body(Out.integer(0));
  else
    countWhile([&](Value *Index) { return Out.less(Index, Count); }, Body);
}

Value *Translator::characterAt(const Datum &Text, Value *Index) {
  Bundle Contents = load(advance(Text, Index, 1), 1);
  if (Contents.size() == 1 && Contents[0].Type.Kind == Leaf::Integer &&
      !hasBitField(Contents))
    return view(Contents[0], false);
  if (!reachable(Text).empty())
    refusePunning();
  return Out.integer(0);
}

/// strlen of one string, or strcmp of two.
Value *Translator::scanText(const CallInst &Call) {
  Datum First = datumOf(Call.getArgOperand(0));
  Datum Second = datumOf(Call.getArgOperand(Call.arg_size() - 1));
  Value *Gap = nullptr;
  Value *Length = countWhile(
      [&](Value *Index) {
        Value *Mine = characterAt(First, Index);
        Gap = Call.arg_size() == 1 ? Out.integer(0)
                                   : Out.sub(Mine, characterAt(Second, Index));
        Value *Ends = Out.equal(Mine, Out.integer(0));
        return Out.op(Op::And,
                      {Out.invert(Ends), Out.equal(Gap, Out.integer(0))});
      },
      [](Value *) {});
  return Call.arg_size() == 1 ? Length : Gap;
}

/// strcpy, or strncpy, which pads with zeros.
void Translator::copyText(const CallInst &Call) {
  Datum To = datumOf(Call.getArgOperand(0));
  Datum From = datumOf(Call.getArgOperand(1));
  Value *Room =
      Call.arg_size() > 2 ? view(Call.getArgOperand(2), false) : nullptr;
  std::optional<StringRef> Literal;
  if (From.Targets.size() == 1 && From.Steps.empty())
    Literal = stringAt(*From.Targets.begin());
  auto GoesOn = [&](Value *Index) {
    return Out.both(
        Room ? Out.less(Index, Room) : Out.boolean(true),
        Out.invert(Out.equal(characterAt(From, Index), Out.integer(0))));
  };
  Value *Length = Literal ? Out.integer(Literal->size())
                          : countWhile(GoesOn, [](Value *) {});
  repeat(Room ? Room : Out.add(Length, Out.integer(1)), [&](Value *Index) {
    Value *Source = Out.select(Out.less(Length, Index), Length, Index);
    store(advance(To, Index, 1), 1,
          {Datum{{Leaf::Integer, 1}, characterAt(From, Source), false}});
  });
}

void Translator::visitBlockOperation(const MemIntrinsic &Call) {
  Datum To = datumOf(Call.getRawDest()), From = datumOf(Call.getArgOperand(1));
  if (reachable(To).empty() || numberOf(Call.getLength()) == Out.integer(0))
    return;
  bool IsFill = isa<MemSetInst>(Call);
  if (Product Bytes(Call.getLength());
      IsFill && Bytes.Counts.empty() && fillWhole(To, Bytes.Factor, From))
    return;
  auto [Count, Size] = elementsIn(Call.getLength(), To);
  bool IsLoop = Count != Out.integer(1);
  // A move towards the end of an array starts from its last element.
  Value *IsBackward = Out.boolean(false);
  if (int64_t Unit = 0; IsLoop && isa<MemMoveInst>(Call)) {
    auto [Source, Destination] = positions(From, To, Unit);
    IsBackward = Out.less(Source, Destination);
  }
  repeat(Count, [&, Count = Count, Size = Size](Value *Turn) {
    Value *Index = Out.select(
        IsBackward, Out.sub(Out.sub(Count, Out.integer(1)), Turn), Turn);
    auto At = [&](const Datum &Pointer) {
      return IsLoop ? advance(Pointer, Index, Size) : Pointer;
    };
    if (IsFill) {
      fill(At(To), Size, From);
    } else if (!reachable(From).empty()) {
      Bundle Contents = load(At(From), Size);
      store(At(To), Size, Contents);
    }
  });
}

} // namespace checkdp
