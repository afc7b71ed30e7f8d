// The primitives of libstdc++'s `std::string`. Its text is always in storage,
// never in the object itself. The members that are built on these run as they
// are written, and the others are public computation.

#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Obstacles.h"
#include "pass/lower/evaluate/Pointers.h"
#include "pass/lower/models/Storage.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// Its sizes must be known, or the copies would be loops of an unknown length.
Value *known(Machine &M, Value *Size) {
  requireKnownCourse(M, Size);
  return Size;
}

Datum textOf(Machine &M, const Call &C) {
  Datum Text = loadPointer(M, memberField(C, "_M_p"));
  for (const Target &T : possibleTargets(M, Text))
    if (T.Object != WildObject && !M.object(T.Object).IsStorage)
      refuse("text from a call that has no model is worked on");
  return Text;
}

Value *lengthAt(Machine &M, const Datum &Field) {
  return known(M, loadInteger(M, Field, M.PointerBits));
}

Value *lengthOf(Machine &M, const Call &C) {
  return lengthAt(M, memberField(C, "_M_string_length"));
}

/// Puts `Added` characters, which `Write` supplies, in place of `Removed`.
void splice(Machine &M, Call &C, Value *At, Value *Removed, Value *Added,
            function_ref<void(const Datum &)> Write) {
  Folder &Out = M.Out;
  Datum Text = textOf(M, C);
  Value *Kept = Out.add(known(M, At), known(M, Removed));
  Value *Tail = Out.sub(lengthOf(M, C), Kept);
  Value *End = Out.add(At, known(M, Added));
  copyMemory(M, advance(M, Text, End, 1), advance(M, Text, Kept, 1), Tail,
             /*MayOverlap=*/true);
  Write(advance(M, Text, At, 1));
  Value *Length = Out.add(End, Tail);
  store(M, advance(M, Text, Length, 1),
        Datum::integer(Out.integer(0), ByteBits, true));
  store(M, memberField(C, "_M_string_length"),
        Datum::integer(Length, M.PointerBits, false));
  if (!C.resultType()->isVoidTy())
    C.gives(C.Arguments[0]);
}

bool spliceText(Machine &M, Call &C, Value *At, Value *Removed,
                const Datum &From, Value *Added) {
  bool IsAppending = At == lengthOf(M, C);
  for (const Target &Mine : textOf(M, C).Targets)
    if (!IsAppending && Mine.Object > WildObject &&
        is_contained(map_range(From.Targets, std::mem_fn(&Target::Object)),
                     Mine.Object))
      refuse(
          "a string is changed by a part of itself, which cannot be modelled; "
          "copy the part first");
  splice(M, C, At, Removed, Added,
         [&](const Datum &To) { copyMemory(M, To, From, Added, false); });
  return true;
}

bool spliceCopies(Machine &M, Call &C, Value *At, Value *Removed,
                  unsigned Count) {
  checkLength(M, C.Arguments[Count]);
  Value *Added = C.count(Count), *Letter = C.integer(Count + 1, false);
  splice(M, C, At, Removed, Added,
         [&](const Datum &To) { fillMemory(M, To, Letter, Added); });
  return true;
}

void startEmpty(Machine &M, const Call &C) {
  store(M, memberField(C, "_M_string_length"),
        Datum::integer(M.Out.integer(0), M.PointerBits, false));
}

bool constructsFromRange(Machine &M, Call &C) {
  // The template has instances for other iterators too.
  StringRef Symbol = C.Callee->getName();
  if (!Symbol.contains("_M_constructIPKcE") &&
      !Symbol.contains("_M_constructIPcE"))
    return false;
  Datum From = C.pointer(1);
  Bits Length = bytesBetween(M, From, C.pointer(2));
  startEmpty(M, C);
  Value *Zero = M.Out.integer(0);
  return spliceText(M, C, Zero, Zero, From, asInteger(M, Length).Number);
}

bool constructsFromCopies(Machine &M, Call &C) {
  startEmpty(M, C);
  return spliceCopies(M, C, M.Out.integer(0), M.Out.integer(0), 1);
}

bool appends(Machine &M, Call &C) {
  Value *End = lengthOf(M, C);
  Datum From = C.pointer(1);
  return spliceText(M, C, End, M.Out.integer(0), From, C.count(2));
}

bool replaces(Machine &M, Call &C) {
  Value *At = C.count(1), *Removed = C.count(2);
  Datum From = C.pointer(3);
  return spliceText(M, C, At, Removed, From, C.count(4));
}

bool replacesByCopies(Machine &M, Call &C) {
  Value *At = C.count(1);
  return spliceCopies(M, C, At, C.count(2), 3);
}

bool erases(Machine &M, Call &C) {
  Value *At = C.count(1);
  splice(M, C, At, C.count(2), M.Out.integer(0), [](const Datum &) {});
  return true;
}

bool assigns(Machine &M, Call &C) {
  if (C.Arguments[0] == C.Arguments[1])
    return true;
  Call Other = C;
  Other.Arguments = C.Arguments.drop_front();
  Datum From = loadPointer(M, memberField(Other, "_M_p"));
  Value *Removed = lengthOf(M, C);
  return spliceText(M, C, M.Out.integer(0), Removed, From, lengthOf(M, Other));
}

bool allocates(Machine &M, Call &C) { return C.gives(allocateStorage(M)); }

bool disposes(Machine &M, Call &C) {
  Datum Text = loadPointer(M, memberField(C, "_M_p"));
  freeMemory(M, Text);
  return true;
}

bool isNeverLocal(Machine &M, Call &C) {
  textOf(M, C);
  return C.givesNumber(M.Out.boolean(false));
}

bool reserves(Machine &M, Call &C) {
  textOf(M, C);
  checkLength(M, C.Arguments[1]);
  return true;
}

bool hasRoom(Machine &M, Call &C) {
  textOf(M, C);
  return C.resultType()->isVoidTy() || givesCapacity(M, C);
}

template <bool (*Run)(Machine &, Call &)> bool member(Machine &M, Call &C) {
  return isMemberOf(C, Container::String) &&
         M.Spec.Types[C.owner()->Arguments.front()].Size == 1 && Run(M, C);
}

constexpr CallModel Models[] = {
    {"std::basic_string::_M_local_data", "pp", member<allocates>},
    {"std::basic_string::_M_use_local_data", "pp", member<allocates>},
    {"std::basic_string::_M_create", "pppi", member<allocates>},
    {"std::basic_string::_M_dispose", "vp", member<disposes>},
    {"std::basic_string::_M_is_local", "bp", member<isNeverLocal>},
    {"std::basic_string::capacity", "ip", member<hasRoom>},
    {"std::basic_string::reserve", "vpi", member<reserves>},
    {"std::basic_string::reserve", "vp", member<hasRoom>},
    {"std::basic_string::shrink_to_fit", "vp", member<hasRoom>},
    {"std::basic_string::_M_check_length", "vpiip", member<hasRoom>},
    {"std::basic_string::_M_construct", "vppp", member<constructsFromRange>},
    {"std::basic_string::_M_construct", "vpii", member<constructsFromCopies>},
    {"std::basic_string::_M_append", "pppi", member<appends>},
    {"std::basic_string::_M_replace", "ppiipi", member<replaces>},
    {"std::basic_string::_M_replace_aux", "ppiiii", member<replacesByCopies>},
    {"std::basic_string::_M_erase", "vpii", member<erases>},
    {"std::basic_string::_M_assign", "vpp", member<assigns>},
};

} // namespace

CallModels stringModels() { return Models; }

} // namespace checkdp::lower
