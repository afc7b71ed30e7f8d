#include "pass/lower/models/Storage.h"
#include "pass/lower/models/Exceptions.h"

using namespace llvm;

namespace checkdp::lower {

void assumeRoom(Machine &M) {
  M.assume("containers get all the memory that they ask for, the code uses no "
           "iterator or pointer that their growth has made invalid, and the "
           "caller does not look at their capacity");
}

Datum allocateStorage(Machine &M, const void *Origin) {
  assumeRoom(M);
  ObjectId Id = M.allocate(Object::Heap, Origin, nullptr, 1);
  M.object(Id).StartsZeroed = M.object(Id).IsStorage = true;
  return pointerTo(M, {Id});
}

bool isMemberOf(const Call &C, Container Kind) {
  const TypeSpec *Class = C.owner();
  if (!Class || Class->Arguments.empty())
    return false;
  const ModuleSpec &Spec = C.M.Spec;
  bool IsBase = Kind == Container::Vector &&
                Class->Library == "std::_Vector_base" &&
                findField(Spec, *Class, "_M_start");
  return (IsBase || containerOf(Spec, *Class) == Kind) &&
         Spec.Types[Class->Arguments.back()].Library == "std::allocator";
}

Datum memberField(const Call &C, StringRef Name) {

  return fieldOf(C.M, C.pointer(C.thisIndex()),
                 *findField(C.M.Spec, *C.owner(), Name) / ByteBits);
}

bool givesCapacity(Machine &M, Call &C) {
  // Natively it depends on the container's history, so a user learns something.
  if (!C.Site || !isSystemFunction(*C.Site->getFunction()))
    return C.gives(asInteger(M, Datum::unset(M.PointerBits)));
  return C.givesNumber(
      M.Out.integer(IntRange{unsigned(M.PointerBits), false}.max()),
      /*IsSigned=*/false);
}

void checkLength(Machine &M, const Bits &Count) {
  Datum Number = asInteger(M, Count);
  assumeRoom(M);
  if (Number.IsSigned || match(Number.Number, Op::Wrap))
    M.leaveIf(M.Out.isNegative(asInteger(M, Number, true)),
              [&] { throwStandard(M, "_ZTISt12length_error"); });
}

} // namespace checkdp::lower
