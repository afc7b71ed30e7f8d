// The functions of the C library that end the process, and those that are
// refused wherever they are called.

#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/boundary/Release.h"
#include "pass/lower/models/Registry.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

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
};

} // namespace

CallModels processModels() { return Models; }

} // namespace checkdp::lower
