// Mutexes and the guards of static variables, as one thread sees them.

#include "pass/lower/memory/Access.h"
#include "pass/lower/models/Registry.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The first word of a mutex stands for how often it is held.
template <int Change> bool locks(Machine &M, Call &C) {
  Value *Held = loadInteger(M, C.pointer(0), IntBits, true);
  store(M, C.pointer(0),
        Datum::integer(M.Out.add(Held, M.Out.integer(Change)), IntBits, true));
  return C.givesNumber(M.Out.integer(0));
}

/// The first byte of a guard says whether its variable has been initialised.
bool acquiresGuard(Machine &M, Call &C) {
  Value *IsDone = loadInteger(M, C.pointer(0), ByteBits);
  return C.givesNumber(M.Out.oneIf(M.Out.equal(IsDone, M.Out.integer(0))));
}

bool releasesGuard(Machine &M, Call &C) {
  store(M, C.pointer(0), Datum::integer(M.Out.integer(1), ByteBits, true));
  return true;
}

/// A claim is about one thread.
bool isSingleThreaded(Machine &M, Call &C) {
  return C.givesNumber(M.Out.boolean(true));
}

constexpr CallModel Models[] = {
    {"pthread_mutex_lock", "ip", locks<1>},
    {"pthread_mutex_unlock", "ip", locks<-1>},
    {"__cxa_guard_acquire", "ip", acquiresGuard},
    {"__cxa_guard_release", "vp", releasesGuard},
    {"__cxa_guard_abort", "vp", [](Machine &, Call &) { return true; }},
    {"__gnu_cxx::__is_single_threaded", "b", isSingleThreaded},
};

} // namespace

CallModels threadModels() { return Models; }

} // namespace checkdp::lower
