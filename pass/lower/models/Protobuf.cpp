// The members of Protocol Buffers' list of messages that have their bodies in
// its run-time library. With them, a value can be followed through a message.

#include "pass/lower/Refusal.h"
#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/memory/Access.h"
#include "pass/lower/memory/Address.h"
#include "pass/lower/memory/Blocks.h"
#include "pass/lower/models/Storage.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

constexpr int64_t WordBytes = 8;

/// A list points to its *rep*: the number of messages that it owns, and from
/// the next word on, pointers to them. The first `current_size_` are in use.
bool hasKnownLayout(const Call &C) {
  const TypeSpec *Class = C.owner();
  if (!Class || C.M.PointerBits != WordBytes * ByteBits)
    return false;
  const std::vector<TypeSpec> &Types = C.M.Spec.Types;
  auto Has = [](const TypeSpec &T, ArrayRef<StringRef> Names) {
    return equal(map_range(T.Fields, std::mem_fn(&FieldSpec::Name)), Names);
  };
  return Has(*Class, {"arena_", "current_size_", "total_size_", "rep_"}) &&
         Has(Types[Types[Class->Fields.back().Type].Element],
             {"allocated_size", "elements"});
}

[[noreturn]] void refuseList() {
  refuse("this list of messages was not built in plain sight, or has an arena "
         "or a variable length, which cannot be modelled");
}

Value *countAt(Machine &M, const Datum &Address) {
  return loadInteger(M, Address, IntBits, true);
}

void setCount(Machine &M, const Datum &Address, Value *Count) {
  store(M, Address, Datum::integer(Count, IntBits, true));
}

Datum elementOf(Machine &M, const Datum &Rep, Value *Index) {
  return advance(M, fieldOf(M, Rep, WordBytes), Index, WordBytes);
}

/// The rep, which is made if there is none. It has room for any number.
Datum repOf(Machine &M, const Call &C) {
  Datum Rep = loadPointer(M, memberField(C, "rep_"));
  if (!isZero(loadPointer(M, memberField(C, "arena_"))))
    refuseList();
  if (isZero(Rep))
    store(M, memberField(C, "rep_"), Rep = allocateStorage(M));
  for (const Target &T : possibleTargets(M, Rep))
    if (M.object(T.Object).Kind != Object::Heap ||
        !M.object(T.Object).IsStorage)
      refuseList();
  return Rep;
}

/// Gives the address of the first element that is not in use.
Datum extend(Machine &M, const Call &C, Value *More) {
  Datum Rep = repOf(M, C), Capacity = memberField(C, "total_size_");
  Value *Size = countAt(M, memberField(C, "current_size_"));
  // The capacity is some function of all that has been asked for.
  setCount(M, Capacity,
           M.Out.pure("view.room", Sort::Int,
                      {countAt(M, Capacity), M.Out.add(Size, More)}));
  return elementOf(M, Rep, Size);
}

bool extends(Machine &M, Call &C) {
  return C.gives(extend(M, C, C.integer(1, true)));
}

bool adds(Machine &M, Call &C) {
  store(M, extend(M, C, M.Out.integer(1)), C.Arguments[1]);
  for (const Datum &Count : {repOf(M, C), memberField(C, "current_size_")})
    setCount(M, Count, M.Out.add(countAt(M, Count), M.Out.integer(1)));
  return C.gives(C.Arguments[1]);
}

/// The second entry of a message's vtable destroys and frees it.
void deleteMessage(Machine &M, const Datum &Message) {
  Datum Deleter =
      loadPointer(M, fieldOf(M, loadPointer(M, Message), WordBytes));
  for (const Target &T : possibleTargets(M, Deleter))
    if (const Value *F = M.object(T.Object).Origin;
        !F || !F->getName().ends_with("D0Ev"))
      refuseList();
  callBack(M, Deleter, Bits(Message));
}

bool destroys(Machine &M, Call &C) {
  Datum Rep = repOf(M, C);
  std::optional<int64_t> Count = smallConstant(countAt(M, Rep));
  if (!Count)
    refuseList();
  for (int64_t I = 0; I < *Count; ++I)
    deleteMessage(M, loadPointer(M, elementOf(M, Rep, M.Out.integer(I))));
  freeMemory(M, Rep);
  store(M, memberField(C, "rep_"), pointerFrom(M, M.Out.integer(0)));
  return true;
}

template <bool (*Run)(Machine &, Call &)> bool member(Machine &M, Call &C) {
  return hasKnownLayout(C) && Run(M, C);
}

constexpr CallModel Models[] = {
    {"google::protobuf::internal::RepeatedPtrFieldBase::InternalExtend", "ppi",
     member<extends>},
    {"google::protobuf::internal::RepeatedPtrFieldBase::AddOutOfLineHelper",
     "ppp", member<adds>},
    {"google::protobuf::internal::RepeatedPtrFieldBase::DestroyProtos", "vp",
     member<destroys>},
};

} // namespace

CallModels protobufModels() { return Models; }

} // namespace checkdp::lower
