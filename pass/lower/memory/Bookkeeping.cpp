#include "pass/lower/memory/Bookkeeping.h"
#include "pass/lower/evaluate/Calls.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The next call of the claimed function may find it by a foreign pointer.
void exposeIfGlobal(Machine &M, ObjectId Id) {
  if (const auto *G = dyn_cast_or_null<GlobalValue>(M.object(Id).Origin))
    M.IsStale |= M.Choices.ExposedGlobals.insert(G);
}

} // namespace

void noteWrite(Machine &M, const Region &Part, Writer By) {
  Object &O = M.object(Part.Object);
  switch (By) {
  case Writer::Modelled:
    requireMayWrite(M, Part.Object);
    if (!O.isAllocated())
      O.LastWrite = O.Kind == Object::Result ? M.LastReturn : M.here();
    if (O.Initial)
      O.Initial->IsWritten = true;
    break;
  case Writer::Public:
    // What it held was released, so a compiler that drops the call hides
    // nothing.
    if (O.isInput())
      O.Initial->WasHavocked = true;
    break;
  }
  M.noteAccess({Part.Object, Part.Begin, Part.End, /*IsWritable=*/true});
}

void noteGiven(Machine &M, const Region &Part) {
  M.Now.Exposed.insert(Part);
  exposeIfGlobal(M, Part.Object);
}

void noteReached(Machine &M, const Region &Part) {
  // The link by which the callee found it may be gone by the next call.
  Object &O = M.object(Part.Object);
  if (O.Kind != Object::Global)
    M.Now.Exposed.insert(Part);
  if (O.isInput())
    O.Initial->WasReached = true;
}

void noteKept(Machine &M, const Bits &Stored) {
  for (const Piece &P : Stored.pieces())
    for (const Target &T : P.Whole.Targets)
      exposeIfGlobal(M, T.Object);
}

} // namespace checkdp::lower
