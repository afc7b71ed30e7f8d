// Arithmetic on pointers, and their comparison.

#include "pass/lower/translate/Translator.h"
#include <numeric>

using namespace llvm;

namespace checkdp {

void Datum::keepCommonSteps(ArrayRef<Datum> Choices) {
  StepsByTarget.clear();
  for (TargetId Id : Targets) {
    SmallVector<StepCounts, 2> Counts;
    for (const Datum &Choice : Choices)
      if (Choice.Targets.contains(Id))
        Counts.push_back(Choice.stepsAt(Id));
    if (!Counts.empty() && all_equal(Counts))
      StepsByTarget[Id] = Counts.front();
  }
}

Datum Translator::pointerTo(std::set<TargetId> Targets, Value *Which) {
  if (!Which || Targets.size() == 1)
    Which = Out.integer(Targets.empty() ? 0 : *Targets.begin());
  return {
      {Leaf::Pointer, Sizes.getPointerSize()}, Which, true, std::move(Targets)};
}

Value *Translator::isAimedAt(const Datum &Pointer, TargetId Id) {
  return Pointer.Targets.size() == 1
             ? Out.boolean(true)
             : Out.equal(Pointer.Number, Out.integer(Id));
}

Value *Translator::byTarget(const Datum &Pointer,
                            function_ref<Value *(TargetId)> ValueFor) {
  Value *Chosen = nullptr;
  for (TargetId Id : Pointer.Targets) {
    Value *One = ValueFor(Id);
    Chosen = Chosen ? Out.select(isAimedAt(Pointer, Id), One, Chosen) : One;
  }
  return Chosen ? Chosen : Out.integer(0);
}

Value *Translator::subscript(const Value *Index, bool IsFirst) {
  const auto *Sum = dyn_cast<BinaryOperator>(Index);
  if (Sum && Sum->getOpcode() == Instruction::Sub && !Sum->hasNoSignedWrap())
    if (const auto *Zero = dyn_cast<Constant>(Sum->getOperand(0));
        Zero && Zero->isNullValue()) // `p - n`
      return Out.negate(subscript(Sum->getOperand(1), IsFirst));
  // A size_t so large that it reads as negative is out of bounds, unless it
  // was computed to step back from the middle of an array.
  Datum D = datumOf(Index);
  bool IsSize = D.Type.Size == Sizes.getPointerSize() && (IsFirst || !Sum);
  return IsSize ? D.Number : view(D, true);
}

Datum Translator::advance(Datum Pointer, Value *Steps, int64_t Stride) {
  Value *&Count = Pointer.Steps[Stride];
  Count = Count ? Out.add(Count, Steps) : Steps;
  Pointer.StepsByTarget.clear();
  return Pointer;
}

Datum Translator::advance(const GEPOperator &Step) {
  Datum From = datumOf(Step.getPointerOperand());
  Route Way = Aims.routeOf(Step);
  Datum To = From;
  if (Way.Shift || Way.Span) {
    To.Targets.clear();
    To.StepsByTarget.clear();
    To.Number = byTarget(From, [&](TargetId Id) {
      return Out.integer(*To.Targets.insert(Aims.follow(Id, Way)).first);
    });
    if (To.Targets.size() == From.Targets.size())
      for (const auto &[Id, Counts] : From.StepsByTarget)
        To.StepsByTarget[Aims.follow(Id, Way)] = Counts;
  }
  for (auto [Index, Stride] : Way.Subscripts) {
    Value *Steps = subscript(Index, !To.Steps.contains(Stride));
    To = advance(std::move(To), Steps, Stride);
  }
  return To;
}

/// Where two pointers are in their objects, in the largest `Unit` of bytes
/// that measures both.
std::pair<Value *, Value *>
Translator::positions(const Datum &A, const Datum &B, int64_t &Unit) {
  int64_t Origin =
      A.Targets.empty() ? 0 : Aims.target(*A.Targets.rbegin()).Anchor;
  Unit = 0;
  for (const Datum *Pointer : {&A, &B}) {
    for (TargetId Id : Pointer->Targets)
      Unit = std::gcd(Unit, Aims.target(Id).Anchor - Origin);
    for (auto [Stride, Count] : Pointer->Steps)
      Unit = std::gcd(Unit, Stride);
  }
  Unit = std::max<int64_t>(Unit, 1);
  auto PositionOf = [&](const Datum &Pointer) {
    Value *Sum = byTarget(Pointer, [&](TargetId Id) {
      return Out.integer((Aims.target(Id).Anchor - Origin) / Unit);
    });
    for (auto [Stride, Count] : Pointer.Steps)
      Sum = Out.add(Sum, Out.mul(Count, Out.integer(Stride / Unit)));
    return Sum;
  };
  return {PositionOf(A), PositionOf(B)};
}

void Translator::requireOneObject(const Datum &A, const Datum &B) {
  std::vector<TargetId> Mine = reachable(A), Theirs = reachable(B);
  for (TargetId P : Mine)
    for (TargetId Q : Theirs)
      if (Aims.target(P).Base == Aims.target(Q).Base)
        return;
  if (!Mine.empty() && !Theirs.empty())
    Faults.refuse("pointers into different objects are subtracted or compared, "
                  "which cannot be modelled; pass a pointer and a length");
}

Value *Translator::isNull(Object &Pointee) {
  return Out.equal(Memory.access(Memory.nullFlag(Pointee), Track::Read),
                   Out.integer(1));
}

/// Inputs do not overlap, but one may begin where another ends.
Value *Translator::inputsMeet(const Datum &A, TargetId P, const Datum &B,
                              TargetId Q) {
  Target Mine = Aims.target(P), Theirs = Aims.target(Q);
  if (Mine.Anchor || Theirs.Anchor || !A.Steps.empty() || !B.Steps.empty()) {
    requireOneObject(A, B);
    return Out.create({Op::Unset, Sort::Bool});
  }
  if (Mine.Base->Kind != Theirs.Base->Kind)
    return Out.boolean(false);
  return Out.op(Op::And, {isNull(*Mine.Base), isNull(*Theirs.Base)});
}

Value *Translator::samePointer(const Datum &A, const Datum &B) {
  auto IsCallers = [](const Object &O) {
    return O.Kind == Object::Pointee || O.Kind == Object::Global;
  };
  Value *Same = Out.boolean(false);
  for (TargetId P : A.Targets)
    for (TargetId Q : B.Targets) {
      Object &First = *Aims.target(std::min(P, Q)).Base;
      Object &Second = *Aims.target(std::max(P, Q)).Base;
      Value *Meet = Out.boolean(false);
      int64_t Unit = 0;
      if (First.Kind == Object::Untracked || Second.Kind == Object::Untracked) {
        Faults.refuse("a pointer whose target is not known is compared, which "
                      "cannot be modelled; test a number instead");
      } else if (&First == &Second) {
        auto [Left, Right] = positions(A, B, Unit);
        Meet = Out.equal(Left, Right);
      } else if (First.Kind == Object::Null && Second.Kind == Object::Pointee) {
        Meet = isNull(Second);
      } else if (const auto *G = dyn_cast_or_null<GlobalValue>(Second.Origin);
                 First.Kind == Object::Null && G &&
                 G->hasExternalWeakLinkage()) {
        Faults.refuse("the address of a weak symbol is tested, which cannot be "
                      "modelled; test a number instead");
      } else if (IsCallers(First) && IsCallers(Second) &&
                 (First.Parent || Second.Parent)) {
        Meet = inputsMeet(A, P, B, Q);
      } else if (First.Kind == Object::Constant &&
                 Second.Kind == Object::Constant) {
        assume(Result, "constants with different names or texts have "
                       "different addresses");
      }
      Value *Pair = Out.op(Op::And, {isAimedAt(A, P), isAimedAt(B, Q)});
      Same = Out.either(Same, Out.both(Pair, Meet));
    }
  return Same;
}

Value *Translator::comparePointers(const CmpInst &I) {
  Datum A = datumOf(I.getOperand(0)), B = datumOf(I.getOperand(1));
  if (A.Targets.empty() || B.Targets.empty())
    return Out.create({Op::Unset, Sort::Bool});
  if (I.isEquality())
    return compare(I.getPredicate(), samePointer(A, B), Out.boolean(true));
  int64_t Unit = 0;
  requireOneObject(A, B);
  auto [Left, Right] = positions(A, B, Unit);
  return compare(I.getPredicate(), Left, Right);
}

Datum Translator::subtractPointers(const Instruction &I) {
  Datum A = datumOf(cast<User>(I.getOperand(0))->getOperand(0));
  Datum B = datumOf(cast<User>(I.getOperand(1))->getOperand(0));
  int64_t Unit = 0;
  requireOneObject(A, B);
  auto [Left, Right] = positions(A, B, Unit);
  return make(I, Out.mul(Out.sub(Left, Right), Out.integer(Unit)));
}

} // namespace checkdp
