// The C library apart from output and mathematics, and `new` and `delete`.

#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/boundary/Release.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Loops.h"
#include "pass/lower/memory/Blocks.h"
#include "pass/lower/memory/Initial.h"
#include "pass/lower/models/MathLibrary.h"
#include "pass/lower/models/Registry.h"
#include "llvm/IR/Instructions.h"
#include <cmath>

using namespace llvm;

namespace checkdp::lower {
namespace {

/// What `malloc` and `new` promise on the targets that have 64 bits.
constexpr int64_t HeapAlignment = 16;

bool aborts(Machine &M, Call &) { M.stop(Op::Abort); }

bool exits(Machine &M, Call &C) {
  M.assume("the handlers and destructors that run at 'exit' look at no global "
           "that holds private data");
  showExposed(M);
  Release Status(M, C.Callee->getName());
  Status.addNumber(0, C.integer(0, true));
  Status.emit();
  M.stop(Op::Abort);
}

bool jumps(Machine &, Call &) {
  refuse("setjmp and longjmp cannot be modelled; return a status instead",
         Refusal::Final);
}

bool draws(Machine &, Call &C) {
  refuse("'" + C.Callee->getName() +
             "' gives random numbers of no stated distribution; call it from a "
             "sampler marked DP_UNIFORM, DP_LAPLACE or the like",
         Refusal::Final);
}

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
    auto Number = [](Value *V) { return Datum::integer(V, 32, true); };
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

bool splitsFraction(Machine &M, Call &C) {
  Folder &Out = M.Out;
  Value *Number = C.real(0), *Whole = expandMath(Out, "trunc", Number);
  store(M, C.pointer(1), Datum::real(Whole, C.Arguments[0].size()));
  return C.givesNumber(
      Out.op(Op::Select, {classify(Out, Number, fcInf), Out.real(0),
                          Out.sub(Number, Whole)}));
}

bool givesNaN(Machine &M, Call &C) { return C.givesNumber(M.Out.real(NAN)); }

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
    {"abort", "v", aborts},
    {"__assert_fail", "v*", aborts},
    {"__assert_perror_fail", "v*", aborts},
    {"__assert", "v*", aborts},
    {"__assert_rtn", "v*", aborts},
    {"_ZSt9terminatev", "v", aborts},
    {"_ZSt21__glibcxx_assert_failPKciS0_S0_", "v*", aborts},
    {"__cxa_pure_virtual", "*", aborts},
    {"exit", "vi", exits},
    {"_exit", "vi", exits},
    {"_Exit", "vi", exits},
    {"quick_exit", "vi", exits},
    {"setjmp", "*", jumps},
    {"_setjmp", "*", jumps},
    {"__sigsetjmp", "*", jumps},
    {"sigsetjmp", "*", jumps},
    {"longjmp", "*", jumps},
    {"_longjmp", "*", jumps},
    {"siglongjmp", "*", jumps},
    {"__longjmp_chk", "*", jumps},
    {"rand", "*", draws},
    {"rand_r", "*", draws},
    {"random", "*", draws},
    {"drand48", "*", draws},
    {"erand48", "*", draws},
    {"lrand48", "*", draws},
    {"arc4random*", "*", draws},
    {"getrandom", "*", draws},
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
    {"strlen", "ip", measures},
    {"strnlen", "ipi", measures},
    {"strcmp", "ipp", compares},
    {"strncmp", "ippi", compares},
    {"memcmp", "ippi", compares},
    {"strcpy", "ppp", copiesText},
    {"strncpy", "pppi", copiesText},
    {"modf", "rrp", splitsFraction},
    {"modff", "rrp", splitsFraction},
    {"modfl", "rrp", splitsFraction},
    {"nan", "rp", givesNaN},
    {"nanf", "rp", givesNaN},
    {"nanl", "rp", givesNaN},
    {"__errno_location", "p", locatesErrno},
    {"fetestexcept", "*", readsState},
    {"fegetexceptflag", "*", readsState},
    {"fegetenv", "*", readsState},
    {"feholdexcept", "*", readsState},
    {"lgamma*", "*", setsSign},
    {"pthread_mutex_lock", "ip", locks<1>},
    {"pthread_mutex_unlock", "ip", locks<-1>},
    {"fesetround", "*", readsState},
    {"fesetenv", "*", readsState},
    {"feupdateenv", "*", readsState},
    {"__cxa_guard_acquire", "ip", acquiresGuard},
    {"__cxa_guard_release", "vp", releasesGuard},
    {"__cxa_guard_abort", "vp", [](Machine &, Call &) { return true; }},
    {"__gnu_cxx::__is_single_threaded", "b", isSingleThreaded},
};

} // namespace

CallModels libcModels() { return Models; }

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
         "cannot be "
         "modelled, as the library may set them; test the arguments instead",
         Refusal::Final);
}

} // namespace checkdp::lower
