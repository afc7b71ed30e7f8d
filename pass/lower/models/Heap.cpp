// `malloc`, `new` and their kin.

#include "pass/lower/evaluate/Join.h"
#include "pass/lower/memory/Blocks.h"
#include "pass/lower/models/Registry.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// What `malloc` and `new` promise on the targets that have 64 bits.
constexpr int64_t HeapAlignment = 16;

ObjectId allocateHeap(Machine &M, Call &C, Value *Bytes) {
  M.assume(C.Callee->getName().starts_with("_Z") ? "'new' succeeds"
                                                 : "malloc and calloc succeed");
  ObjectId Id = M.allocate(Object::Heap, nullptr, Bytes,
                           HeapAlignment * M.PointerBits / WidestInteger);
  C.gives(pointerTo(M, {Id}));
  return Id;
}

bool allocates(Machine &M, Call &C) { return allocateHeap(M, C, C.count(0)); }

bool allocatesAligned(Machine &M, Call &C) {
  return allocateHeap(M, C, C.count(1));
}

bool allocatesZeros(Machine &M, Call &C) {
  Value *Count = C.count(0);
  M.object(allocateHeap(M, C, M.Out.mul(Count, C.count(1)))).StartsZeroed =
      true;
  return true;
}

bool frees(Machine &M, Call &C) {
  freeMemory(M, C.pointer(0));
  return true;
}

/// The object stays where it is, and its size is no longer known.
bool reallocates(Machine &M, Call &C) {
  Datum Old = C.pointer(0);
  Value *IsNull = M.Out.boolean(false);
  for (const Target &T : possibleTargets(M, Old)) {
    Object &O = M.object(T.Object);
    if (T.Object == NoObject && !isForeign(T)) {
      IsNull = isAimedAt(M, Old, T);
    } else if (O.Kind == Object::Heap) {
      M.IsStale |= !std::exchange(M.planOf(T.Object).Grows, true);
      O.Size = 0;
    } else if (T.Object != WildObject) {
      refuse("'realloc' of the caller's memory cannot be modelled; copy it "
             "into a buffer of the function's own");
    }
  }
  M.assume("realloc succeeds, and the code does not rely on where it puts the "
           "memory");
  return C.gives(branch(
      M, IsNull,
      [&] {
        allocateHeap(M, C, C.count(1));
        return C.Result;
      },
      [&] { return C.Arguments[0]; }));
}

constexpr CallModel Models[] = {
    {"malloc", "pi", allocates},
    {"aligned_alloc", "pii", allocatesAligned},
    {"calloc", "pii", allocatesZeros},
    {"realloc", "ppi", reallocates},
    {"free", "vp", frees},
    {"_Znwm", "pi", allocates},
    {"_Znam", "pi", allocates},
    {"_ZnwmRKSt9nothrow_t", "pip", allocates},
    {"_ZnamRKSt9nothrow_t", "pip", allocates},
    {"_ZnwmSt11align_val_t", "pii", allocates},
    {"_ZnamSt11align_val_t", "pii", allocates},
    {"_ZdlPv", "vp", frees},
    {"_ZdaPv", "vp", frees},
    {"_ZdlPvm*", "vpi*", frees},
    {"_ZdaPvm*", "vpi*", frees},
    {"_ZdlPvSt11align_val_t", "vpi", frees},
    {"_ZdaPvSt11align_val_t", "vpi", frees},
};

} // namespace

CallModels heapModels() { return Models; }

} // namespace checkdp::lower
