// What the C library keeps from call to call: errno, signgam and the floating-
// point environment.

#include "pass/lower/memory/Roots.h"
#include "pass/lower/models/Registry.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

bool locatesErrno(Machine &M, Call &C) {
  // The standard library clears it before the call whose failure it tests.
  if (!C.Site ||
      (!onlySetsErrno(*C.Site) && !isSystemFunction(*C.Site->getFunction())))
    refuseLibraryState();
  if (!onlySetsErrno(*C.Site))
    refuse("errno is read");
  return C.gives(pointerTo(M, {errnoObject(M)}));
}

bool readsState(Machine &, Call &) { refuseLibraryState(); }

/// `lgamma` leaves the sign of its result in a global.
bool setsSign(Machine &M, Call &) {
  if (M.Annotated.getNamedGlobal("signgam"))
    refuseLibraryState();
  return false;
}

constexpr CallModel Models[] = {
    {"__errno_location", "p", locatesErrno}, {"fetestexcept", "*", readsState},
    {"fegetexceptflag", "*", readsState},    {"fegetenv", "*", readsState},
    {"feholdexcept", "*", readsState},       {"lgamma*", "*", setsSign},
    {"fesetround", "*", readsState},         {"fesetenv", "*", readsState},
    {"feupdateenv", "*", readsState},
};

} // namespace

CallModels libraryStateModels() { return Models; }

bool readsLibraryState(const GlobalValue &Named) {
  return Named.getName() == "__errno_location" ||
         any_of(Models, [&](const CallModel &Each) {
           return Each.Run == readsState && Each.Name == Named.getName();
         });
}

bool onlySetsErrno(const Instruction &Site) {
  return Site.getType()->isPointerTy() &&
         all_of(Site.users(), [&](const User *U) {
           return isa<StoreInst>(U) && U->getOperand(0) != &Site;
         });
}

void refuseLibraryState() {
  refuse("reading errno or signgam, or using the floating-point environment, "
         "cannot be modelled, as the library may set them; test the arguments "
         "instead",
         Refusal::Final);
}

} // namespace checkdp::lower
