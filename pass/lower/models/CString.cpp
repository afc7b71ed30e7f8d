// The functions of <string.h> that are no intrinsics.

#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Loops.h"
#include "pass/lower/memory/Blocks.h"
#include "pass/lower/models/Registry.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

Value *characterAt(Machine &M, const Datum &Text, Value *Index) {
  return loadInteger(M, advance(M, Text, Index, 1), ByteBits, false);
}

void requireModelled(Machine &M, const Datum &Text) {
  if (any_of(possibleTargets(M, Text), isForeign))
    refuse("text that is not modelled is read");
}

/// The characters before the first zero, or `Most` if that is less.
Value *lengthOf(Machine &M, const Datum &Text, Value *Most = nullptr) {
  requireModelled(M, Text);
  std::vector<Target> Targets = possibleTargets(M, Text);
  if (!Most && all_of(Targets, [&](auto &T) { return knownText(M, T); }))
    return asInteger(M, byTarget(M, Text, Targets,
                                 [&](const Target &T) {
                                   return Datum::integer(
                                       M.Out.integer(knownText(M, T)->size()),
                                       WidestInteger, true);
                                 }))
        .Number;
  return countWhile(
      M,
      [&](Value *Index) {
        auto GoesOn = [&]() -> Bits {
          return Datum::truth(M.Out.invert(
              M.Out.equal(characterAt(M, Text, Index), M.Out.integer(0))));
        };
        return asTruth(
            M,
            branch(M, Most ? M.Out.less(Index, Most) : M.Out.boolean(true),
                   GoesOn, [&] { return Datum::truth(M.Out.boolean(false)); }));
      },
      [](Value *) {});
}

bool measures(Machine &M, Call &C) {
  Datum Text = C.pointer(0);
  return C.givesNumber(lengthOf(
      M, Text, C.Arguments.size() > 1 ? C.integer(1, false) : nullptr));
}

bool isTestOfSign(const User *U) {
  return isa<ICmpInst>(U) && smallConstant(U->getOperand(1)) == 0;
}

/// strcmp, strncmp and memcmp give the first difference.
bool compares(Machine &M, Call &C) {
  Datum First = C.pointer(0), Second = C.pointer(1);
  requireModelled(M, First);
  requireModelled(M, Second);
  Value *Most = C.Arguments.size() > 2 ? C.integer(2, false) : nullptr;
  bool IsText = C.Callee->getName().starts_with("str");
  Folder &Out = M.Out;
  auto Within = [&](Value *Index, function_ref<Value *()> Compute) {
    auto Number = [](Value *V) { return Datum::integer(V, IntBits, true); };
    return asInteger(M,
                     branch(
                         M, Most ? Out.less(Index, Most) : Out.boolean(true),
                         [&] { return Number(Compute()); },
                         [&] { return Number(Out.integer(0)); }),
                     true);
  };
  auto GapAt = [&](Value *Index) {
    Value *Mine = characterAt(M, First, Index);
    return Out.sub(Mine, characterAt(M, Second, Index));
  };
  auto GoesOn = [&](Value *Index) {
    return Out.equal(Out.integer(1), Within(Index, [&] {
                       Value *Same = Out.equal(GapAt(Index), Out.integer(0));
                       Value *Ends =
                           IsText ? Out.equal(characterAt(M, First, Index),
                                              Out.integer(0))
                                  : Out.boolean(false);
                       return Out.oneIf(Out.both(Out.invert(Ends), Same));
                     }));
  };
  // Known text is compared here and now.
  int64_t Known = 0;
  while (Known < MaxCells && GoesOn(Out.integer(Known)) == Out.boolean(true))
    ++Known;
  Value *End = Out.integer(Known);
  if (GoesOn(End) != Out.boolean(false))
    End = countWhile(M, GoesOn, [](Value *) {});
  Value *Gap = Within(End, [&] { return GapAt(End); });
  if (Gap == Out.integer(0) || !C.Site ||
      isSystemFunction(*C.Site->getFunction()) ||
      all_of(C.Site->users(), isTestOfSign))
    return C.givesNumber(Gap);
  // A compiler may give only the sign.
  Value *Sign = Out.sub(Out.oneIf(Out.less(Out.integer(0), Gap)),
                        Out.oneIf(Out.isNegative(Gap)));
  return C.givesNumber(Out.select(
      Out.create({Op::Opaque, Sort::Bool, {Out.boolean(true)}}), Gap, Sign));
}

/// strcpy, or strncpy, which pads with zeros.
bool copiesText(Machine &M, Call &C) {
  Datum To = C.pointer(0), From = C.pointer(1);
  Value *Room = C.Arguments.size() > 2 ? C.count(2) : nullptr;
  Value *Length = lengthOf(M, From, Room);
  if (!Room) {
    copyMemory(M, To, From, M.Out.add(Length, M.Out.integer(1)), false);
    return C.gives(To);
  }
  repeat(M, Room, [&](Value *Index) {
    Value *IsText = M.Out.less(Index, Length);
    Value *Letter =
        characterAt(M, From, M.Out.select(IsText, Index, M.Out.integer(0)));
    store(M, advance(M, To, Index, 1),
          Datum::integer(M.Out.select(IsText, Letter, M.Out.integer(0)),
                         ByteBits, false));
  });
  return C.gives(To);
}

constexpr CallModel Models[] = {
    {"strlen", "ip", measures},      {"strnlen", "ipi", measures},
    {"strcmp", "ipp", compares},     {"strncmp", "ippi", compares},
    {"memcmp", "ippi", compares},    {"strcpy", "ppp", copiesText},
    {"strncpy", "pppi", copiesText},
};

} // namespace

CallModels cStringModels() { return Models; }

} // namespace checkdp::lower
