#include "pass/lower/models/Exceptions.h"
#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/memory/Blocks.h"
#include "pass/lower/memory/Roots.h"
#include "pass/lower/models/TypeInfo.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The words of the state, and those of a record. A type is a pointer to its
/// type_info, or null if it is not known.
enum StateWord { InFlight, Caught, NumStateWords };
enum RecordWord {
  Thrown,
  Kind,
  Destructor,
  Adjusted,
  Outer,
  IsRethrown,
  Handlers,
  NumWords
};

constexpr char StateKey[] = "exceptions";

Datum get(Machine &M, const Datum &Record, int Word) {
  return loadPointer(M, wordOf(M, Record, Word));
}
void set(Machine &M, const Datum &Record, int Word, const Bits &Value) {
  store(M, wordOf(M, Record, Word), Value);
}
Datum state(Machine &M) { return pointerTo(M, {M.named(StateKey)}); }
Datum null(Machine &M) { return pointerFrom(M, M.Out.integer(0)); }

ObjectId allocateWords(Machine &M, const void *Origin, int Count) {
  ObjectId Id = M.allocate(Object::Heap, Origin,
                           M.Out.integer(Count * M.PointerBits / ByteBits), 1);
  M.object(Id).StartsZeroed = true;
  return Id;
}

[[noreturn]] void unwind(Machine &M, const Datum &Record) {
  set(M, state(M), InFlight, Record);
  M.noteStop();
  M.Thrown.push_back(M.suspend());
  throw PathEnded();
}

[[noreturn]] void raise(Machine &M, const Bits &Value, const Bits &Type,
                        const Bits &Destroy) {
  Datum Record = pointerTo(M, {allocateWords(M, StateKey, NumWords)});
  set(M, Record, Thrown, Value);
  set(M, Record, Kind, Type);
  set(M, Record, Destructor, Destroy);
  unwind(M, Record);
}

Datum foreignPointer(Machine &M) {
  return asPointer(M, opaque(M, M.PointerBits));
}

/// Whether a clause catches the type, and the offset of the base that it gets.
std::pair<Value *, int64_t> catches(Machine &M, const Constant &Clause,
                                    const Target &Type) {
  if (Clause.isNullValue())
    return {M.Out.boolean(true), 0};
  const auto *Wanted = dyn_cast<GlobalVariable>(&Clause);
  if (!Wanted)
    refuse("an exception specification cannot be modelled; use noexcept");
  if (Type.Object <= WildObject)
    return {M.Out.create({Op::Opaque, Sort::Bool}), 0};
  const Object &Info = M.object(Type.Object);
  std::optional<int64_t> Offset = offsetOfBase(
      M, Info.Origin ? Info.Origin->getName() : Info.Name, Wanted->getName());
  return {M.Out.boolean(Offset.has_value()), Offset.value_or(0)};
}

/// Whether the pad has a handler, or with `Terminates` ends the program.
bool hasClauses(const CallBase *Site, bool Terminates) {
  const auto *Invoke = dyn_cast_or_null<InvokeInst>(Site);
  return Invoke && Invoke->getLandingPadInst()->getNumClauses() &&
         Terminates ==
             any_of(*Invoke->getUnwindDest(), [](const Instruction &I) {
               const auto *Call = dyn_cast<CallInst>(&I);
               return Call && Call->getCalledOperand()->getName() ==
                                  "__clang_call_terminate";
             });
}

bool allocatesException(Machine &M, Call &C) {
  return C.gives(
      pointerTo(M, {M.allocate(Object::Heap, nullptr, C.count(0), 1)}));
}

bool freesException(Machine &M, Call &C) {
  freeMemory(M, C.pointer(0));
  return true;
}

bool throws(Machine &M, Call &C) {
  raise(M, C.Arguments[0], C.Arguments[1], C.Arguments[2]);
}

bool rethrows(Machine &M, Call &) {
  Datum Record = get(M, state(M), Caught);
  if (isZero(Record))
    M.stop(Op::Abort);
  set(M, Record, IsRethrown, pointerFrom(M, M.Out.integer(1)));
  unwind(M, Record);
}

bool throwsStandard(Machine &M, Call &C) {
  std::string Name = sourceName(*C.Callee);
  StringRef Type = StringRef(Name).split("__throw_").second;
  Type.consume_back("_fmt");
  showArguments(M, C);
  throwStandard(M, ("_ZTISt" + Twine(Type.size()) + Type).str());
}

bool peeksException(Machine &M, Call &C) {
  return C.gives(get(M, C.pointer(0), Adjusted));
}

/// Gives the new number of handlers that are running for the record.
Value *countHandler(Machine &M, const Datum &Record, int Change) {
  Value *Count = M.Out.add(
      loadInteger(M, wordOf(M, Record, Handlers), M.PointerBits, true),
      M.Out.integer(Change));
  set(M, Record, Handlers, Datum::integer(Count, M.PointerBits, true));
  return Count;
}

bool beginsCatch(Machine &M, Call &C) {
  // A handler may catch its own exception again.
  when(M, M.Out.equal(countHandler(M, C.pointer(0), 1), M.Out.integer(1)),
       [&] { set(M, C.pointer(0), Outer, get(M, state(M), Caught)); });
  set(M, C.pointer(0), IsRethrown, null(M));
  set(M, state(M), Caught, C.Arguments[0]);
  return peeksException(M, C);
}

bool endsCatch(Machine &M, Call &) {
  Datum Record = get(M, state(M), Caught);
  Value *IsLast = M.Out.equal(countHandler(M, Record, -1), M.Out.integer(0));
  when(M, IsLast, [&] { set(M, state(M), Caught, get(M, Record, Outer)); });
  auto IsNull = [&](int Word) {
    Datum Held = get(M, Record, Word);
    Value *None = M.Out.boolean(false);
    for (const Target &T : Held.Targets)
      if (T.Object == NoObject)
        None = M.Out.both(isAimedAt(M, Held, T),
                          M.Out.equal(T.Steps[0].Count, M.Out.integer(0)));
    return None;
  };
  when(M, M.Out.both(IsLast, IsNull(IsRethrown)), [&] {
    Datum Value = get(M, Record, Thrown);
    when(M, M.Out.invert(IsNull(Destructor)),
         [&] { callBack(M, get(M, Record, Destructor), Bits(Value)); });
    freeMemory(M, Value);
    freeMemory(M, Record);
  });
  return true;
}

bool numbersType(Machine &M, Call &C) {
  return C.givesNumber(M.Out.integer(C.pointer(0).Targets.front().Object));
}

constexpr CallModel Models[] = {
    {"__cxa_allocate_exception", "pi", allocatesException},
    {"__cxa_free_exception", "vp", freesException},
    {"__cxa_throw", "vppp", throws},
    {"__cxa_rethrow", "v", rethrows},
    {"__cxa_get_exception_ptr", "pp", peeksException},
    {"__cxa_begin_catch", "pp", beginsCatch},
    {"__cxa_end_catch", "v", endsCatch},
    {"llvm.eh.typeid.for*", "ip", numbersType},
    {"std::__throw_*", "v*",
     [](Machine &M, Call &C) {
       return C.Callee->isDeclaration() && throwsStandard(M, C);
     }},
    {"__cxa_bad_cast", "v",
     [](Machine &M, Call &) -> bool { throwStandard(M, "_ZTISt8bad_cast"); }},
    {"__dynamic_cast", "ppppi", castsDynamically},
};

} // namespace

CallModels exceptionModels() { return Models; }

void prepareExceptions(Machine &M) {
  ObjectId Id = M.addObject(Object::Stack, M.Choices.site(0, StateKey),
                            NumStateWords * M.PointerBits);
  M.object(Id).StartsZeroed = true;
  M.Now.edit(M.named(StateKey) = Id);
}

Bits land(Machine &M, const LandingPadInst &Pad) {
  erase_if(M.Now.Operands, [&](const Operand &Each) {
    return Each.Depth + 1 == M.Stack.size();
  });
  Datum Record = get(M, state(M), InFlight);
  set(M, state(M), InFlight, null(M));
  const StructLayout &Pair =
      *M.Sizes.getStructLayout(cast<StructType>(Pad.getType()));
  int64_t SelectorSize = widthOf(M, Pad.getType()->getStructElementType(1));
  Datum Value = get(M, Record, Thrown);
  Bits Chosen = byTarget(M, get(M, Record, Kind), [&](const Target &Type) {
    Bits Last = Value;
    Last.append(Bits(Datum::integer(M.Out.integer(0), SelectorSize, true)));
    for (unsigned K = Pad.getNumClauses(); K-- > 0;) {
      const Constant &Clause = *Pad.getClause(K);
      auto [Catches, Offset] = catches(M, Clause, Type);
      // No type has the number of WildObject, which stands for `...`.
      ObjectId Number = Clause.isNullValue()
                            ? WildObject
                            : objectFor(M, cast<GlobalValue>(Clause));
      // A handler is given a pointer that was thrown, and not its address.
      bool IsPointer = Clause.getName().starts_with("_ZTIP") &&
                       Catches != M.Out.boolean(false);
      Bits One = IsPointer ? loadPointer(M, Value) : fieldOf(M, Value, Offset);
      One.append(
          Bits(Datum::integer(M.Out.integer(Number), SelectorSize, true)));
      Last = choose(M, Catches, One, Last);
    }
    return Last;
  });
  set(M, Record, Adjusted, Chosen.slice(0, M.PointerBits));
  return Bits(Datum::unset(int64_t(Pair.getSizeInBits())))
      .replaced(0, Record)
      .replaced(int64_t(Pair.getElementOffsetInBits(1)),
                Chosen.slice(M.PointerBits, SelectorSize));
}

void resumeUnwinding(Machine &M, const Bits &Landed) {
  set(M, state(M), InFlight, Landed.slice(0, M.PointerBits));
}

Bits currentException(Machine &M) {
  Datum Record = get(M, state(M), Caught);
  return byTarget(M, Record, [&](const Target &T) {
    Bits Shown;
    for (int Word : {Thrown, Kind})
      Shown.append(Bits(T.Object > WildObject && M.isAlive(T.Object)
                            ? get(M, pointerTo(M, T), Word)
                            : null(M)));
    return Shown;
  });
}

void mayThrow(Machine &M, const Call &C) {
  if (C.Site && C.Site->doesNotThrow())
    return;
  for (const Frame &F : reverse(M.Stack)) {
    if (hasClauses(F.Call, /*Terminates=*/true))
      break;
    if (!hasClauses(F.Call, false) || isSystemFunction(*F.Call->getFunction()))
      continue;
    // A counterexample may take it to return, if it can.
    Operation Choice{Op::Opaque, Sort::Bool};
    if (!C.Site || !C.Site->doesNotReturn())
      Choice.Operands.push_back(M.Out.boolean(false));
    Value *Throws = M.Out.create(Choice);
    return M.leaveIf(Throws,
                     [&] { raise(M, foreignPointer(M), null(M), null(M)); });
  }
  if (any_of(M.Stack, [](const Frame &F) {
        return isa_and_nonnull<InvokeInst>(F.Call);
      }))
    M.assume("a function that is not modelled throws only if the code has a "
             "handler for it");
}

void throwStandard(Machine &M, StringRef Type) {
  // The module may not name the type, so an object of its own stands for it.
  StringRef Name = standardTypeName(Type);
  if (!Name.empty() && !M.named(Name.data())) {
    ObjectId Id = M.addObject(Object::Code, 0, 0);
    M.object(M.named(Name.data()) = Id).Name = Name;
  }
  raise(M, foreignPointer(M),
        Name.empty() ? null(M) : pointerTo(M, {M.named(Name.data())}), null(M));
}

void abortByException(Machine &M) {
  M.assume("an exception that leaves the function is an abort, and whoever "
           "catches it does not look at memory that the function has written");
  survives([&] {
    Datum Record = get(M, state(M), InFlight);
    Bits Shown = get(M, Record, Thrown);
    Shown.append(Bits(get(M, Record, Kind)));
    showValue(M, "throw", Shown,
              "the exception that is thrown here leaves the function, so its "
              "contents are released; throw only public data");
    M.stop(Op::Abort);
  });
}

} // namespace checkdp::lower
