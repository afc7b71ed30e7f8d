#include "loop/synthesis/strategy/Advise.h"

namespace checkdp {

const char *adviceFor(Obligation::KindType Kind) {
  switch (Kind) {
  case Obligation::ValidClaim:
  case Obligation::ValidNoise:
    return "state the range of the parameters with DP_REQUIRES";
  case Obligation::SameOutput:
    return "add noise to every private value that goes into it";
  case Obligation::SameMemory:
    return "add noise to it, or mark its memory with DP_SCRATCH if it is not "
           "released";
  case Obligation::SameCourse:
  case Obligation::Terminates:
  case Obligation::Unwinding:
    return "let only public or noisy values decide it";
  case Obligation::SameScale:
    return "compute the scale from public values";
  case Obligation::Budget:
    return "add more noise, claim a higher level, or narrow the inputs with "
           "DP_REQUIRES";
  case Obligation::ValidShift:
  case Obligation::Injective:
  case Obligation::ValidSwitch:
    break;
  }
  return "add noise that is centred on the private value before testing or "
         "releasing it";
}

OpenObligation unproved(const Obligation &O, bool HasLoops) {
  return {O.Failure,
          std::string("this may happen only on rare ") +
              (HasLoops ? "or long " : "") +
              "inputs, or never; narrow the inputs with DP_REQUIRES, "
              "or simplify the " +
              (HasLoops ? "loops and " : "") + "arithmetic that it depends on"};
}

} // namespace checkdp
