#include "pass/lower/evaluate/Obstacles.h"
#include "pass/lower/evaluate/CallGraph.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/memory/Address.h"
#include "pass/lower/memory/Initial.h"
#include "pass/lower/state/Printer.h"
#include "llvm/IR/Instructions.h"
#include <cstdlib>

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The entry function and the claimed one.
constexpr size_t OwnFrames = 2;

bool handlesText(const Frame &F) {
  constexpr StringLiteral Prefixes[] = {
      "std::basic_string::", "std::operator+",  "std::operator<<",
      "std::to_string",      "std::basic_ostr", "std::basic_stringstream::",
      "std::basic_ios::",    "std::endl",       "std::flush"};
  if (!F.Callee || !isSystemFunction(*F.Callee))
    return false;
  StringRef Name = F.Callee->getFnAttribute(NameAttribute).getValueAsString();
  return any_of(Prefixes, [&](StringRef P) { return Name.starts_with(P); });
}

bool namesMarker(Machine &M, const Function &Callee) {
  return any_of(namedBy(M, Callee), [](const GlobalValue *Named) {
    return Named->getName().starts_with("checkdp.") &&
           !Named->getName().starts_with("checkdp.operand.") &&
           !Named->getName().starts_with(AddressMarker);
  });
}

/// Treating noise as public would be sound, but would prove nothing.
bool maySummarise(Machine &M, size_t Depth) {
  const Function *Callee = M.Stack[Depth].Callee;
  auto IsSame = [&](const Frame &Outer) { return Outer.Callee == Callee; };
  return Callee && !Callee->getName().starts_with("checkdp.") &&
         none_of(ArrayRef(M.Stack).take_front(Depth), IsSame) &&
         !remembered(M, namesMarker, *Callee);
}

std::optional<size_t> frameToSummarise(Machine &M) {
  if (M.MarkersLeft)
    return std::nullopt;
  for (size_t Depth = OwnFrames; Depth < M.Stack.size(); ++Depth)
    if (handlesText(M.Stack[Depth]) && maySummarise(M, Depth))
      return Depth;
  for (size_t Depth = M.Stack.size(); Depth-- > OwnFrames;)
    if (maySummarise(M, Depth))
      return Depth;
  return std::nullopt;
}

} // namespace

void noteObstacle(Machine &M, const Refusal &Why) {
  // The obstacle that it follows from may have gone with a trial iteration.
  if (Why.Kind == Refusal::Echo && !M.Obstacles.empty())
    return;
  Obstacle Found =
      M.obstacleHere(Why.Kind == Refusal::Echo
                         ? "a value that an earlier iteration of the loop "
                           "could not model is used; simplify the loop"
                         : Why.Reason);
  if (Why.Kind == Refusal::Exhausted) {
    // The place where the count ran out is no more to blame than any other.
    M.Obstacles = {M.isOutOfFuel() ? Obstacle{Why.Reason, M.Result.Spec.Where}
                                   : Found};
    throw Exhausted();
  }
  if (std::getenv("CHECKDP_DEBUG"))
    print(errs() << "obstacle: " << describe({Found}).Message << '\n', M);
  std::optional<size_t> Depth =
      Why.Kind == Refusal::Local ? frameToSummarise(M) : std::nullopt;
  if (Depth)
    Found.Call = M.Stack[*Depth].Site;
  M.Obstacles.push_back(Found);
  if (Depth)
    throw Summarise{*Depth, Found};
}

Bits standIn(Machine &M, Type *T) {
  if (T->isVoidTy())
    return {};
  int64_t Size = widthOf(M, T);
  return T->isIntegerTy() || T->isFloatingPointTy()
             ? Datum::unset(Size)
             : Datum::lost(Size, nullptr);
}

bool isInTextLibrary(const Machine &M) { return any_of(M.Stack, handlesText); }

void requireKnownCourse(Machine &M, Value *Condition) {
  if (isInTextLibrary(M) && isComputedFrom(Condition, [&](Instruction &I) {
        return match(&I, Op::Opaque) && !findInput(M, &I);
      }))
    refuse("text from a call that has no model is worked on");
}

} // namespace checkdp::lower
