#include "pass/lower/Pass.h"
#include "pass/lower/boundary/Inputs.h"
#include "pass/lower/boundary/Outputs.h"
#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/evaluate/Calls.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Obstacles.h"
#include "pass/lower/memory/Initial.h"
#include "pass/lower/memory/Roots.h"
#include "pass/lower/models/Exceptions.h"
#include "pass/spec/Functions.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// A marker that was lost would leave a weaker claim to be proved.
size_t countMarkers(const Function &Entry, const ClaimSpec &Claim) {
  const std::pair<StringRef, size_t> Expected[] = {
      {ClaimMarker, 1},
      {RequiresMarker, Claim.Requires.size()},
      {PrivateMarker, Claim.Privates.size()}};
  size_t Total = 0;
  for (const auto &[Name, Count] : Expected) {
    const Function *Marker = Entry.getParent()->getFunction(Name);
    size_t Found = !Marker ? 0 : count_if(Marker->users(), [&](const User *U) {
      return isa<CallInst>(U) && cast<CallInst>(U)->getFunction() == &Entry;
    });
    if (Found != Count)
      refuse("its entry function calls '" + Name + "' " + Twine(Found) +
             " times, where its annotations need " + Twine(Count));
    Total += Count;
  }
  return Total;
}

/// A parameter that is a number is an input even if it is never read.
Bits addParameterStorage(Machine &M, unsigned Index) {
  ObjectId Id = addParameter(M, Index);
  if (Leaf Own = leafAt(M, M.object(Id).Initial->Declared, 0);
      Own.Kind == Leaf::Number && Own.Steps.empty())
    initialBits(M, Id, 0, Own.Cells.Size, Reading::Bytes);
  return pointerTo(M, {Id});
}

bool lists(const Function &F, StringRef Attribute, StringRef Name) {
  return is_contained(
      split(F.getFnAttribute(Attribute).getValueAsString(), '\n'), Name);
}

/// Why a DP_RELEASE function cannot be trusted with a global that it names.
StringRef whyItMatters(Machine &M, const Function &Marked, ObjectId Id) {
  const InitialState &Own = *M.object(Id).Initial;
  if (Own.IsPrivate)
    return "is private";
  if (Own.IsWritten || any_of(Own.Pointees, [&](ObjectId Behind) {
        return !whyItMatters(M, Marked, Behind).empty();
      }))
    return "the claimed function writes";
  bool IsRead = !Own.Scalars.empty() || !Own.Columns.empty();
  return IsRead && lists(Marked, AssignsAttribute, Own.Name)
             ? "it changes and the claimed function reads"
             : "";
}

/// The body of a DP_RELEASE function is passed over only if it keeps away from
/// the globals that matter.
void checkClosedReleases(Machine &M) {
  for (auto &[Marked, Where] : M.ClosedReleases)
    for (ObjectId Id = 0; Id < M.numObjects(); ++Id) {
      const Object &O = M.object(Id);
      if (O.Kind != Object::Global ||
          !lists(*Marked, UsesAttribute, O.Initial->Name))
        continue;
      StringRef Why = whyItMatters(M, *Marked, Id);
      if (Why.empty())
        continue;
      if (keptBodyOf(*Marked)) {
        M.IsStale |= M.Choices.OpenReleases.insert(Marked).second;
        continue;
      }
      Where.Reason =
          ("'" + Marked->getFnAttribute(ReleaseAttribute).getValueAsString() +
           "' is marked DP_RELEASE but uses '" + O.Initial->Name + "', which " +
           Why +
           "; pass the value as an argument, or drop DP_RELEASE so that the "
           "body is checked")
              .str();
      M.Obstacles.push_back(Where);
    }
}

void evaluateClaim(Machine &M) {
  const ClaimSpec &Claim = M.Result.Spec;
  const Function &Entry = *M.Annotated.getFunction(Claim.Entry);
  if (M.Sizes.isBigEndian())
    refuse("code for a big-endian target cannot be modelled; check it for a "
           "little-endian one");
  M.MarkersLeft = countMarkers(Entry, Claim);
  SmallVector<Bits> Arguments;
  for (unsigned I = 0; I < Claim.Parameters.size(); ++I)
    Arguments.push_back(addParameterStorage(M, I));
  ObjectId Result =
      M.addObject(Object::Result, M.Choices.site(0, nullptr, -1),
                  int64_t(M.Spec.Types[Claim.Result].Size) * ByteBits);
  Arguments.push_back(pointerTo(M, {Result}));
  prepareExceptions(M);
  Flow Done = callEntry(M, Entry, Arguments);
  // Reading memory needs a frame, and so does a refusal.
  M.Stack.push_back({.Callee = &Entry});
  // On one path, what was thrown is an operand even if it is a constant.
  if (!Done.Throws.empty()) {
    M.resume(join(M, std::move(Done.Throws)));
    abortByException(M);
  }
  for (const auto &[Used, Why] : M.StoppedOperands)
    if (!Used->HasEnded)
      M.Obstacles.push_back(Why);
  emitOutputs(M, std::move(Done.Returns), Result);
  requireNoInitialAlias(M);
  checkClosedReleases(M);
  if (M.IsStale || !M.Obstacles.empty())
    return;
  hideUncountedReleases(M);
  M.finishBlocks();
  declareInputs(M);
}

} // namespace

void runPass(Machine &M) {
  try {
    evaluateClaim(M);
  } catch (const Refusal &Why) {
    noteObstacle(M, Why);
  }
}

} // namespace checkdp::lower
