#include "annotate/frontend/ir/Entry.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

void replaceTemporary(CallBase &Maker, Value &Storage) {
  assert(Maker.hasStructRetAttr());
  auto *Temporary = cast<AllocaInst>(Maker.getArgOperand(0));
  Temporary->replaceAllUsesWith(&Storage);
  Temporary->eraseFromParent();
}

} // namespace

void passInPlace(Function &Entry, bool Result) {
  CallBase *Last = nullptr;
  for (Instruction &I : make_early_inc_range(instructions(Entry))) {
    auto *Call = dyn_cast<CallBase>(&I);
    if (!Call || !Call->hasStructRetAttr())
      continue;
    if (Call->getCalledOperand()->getName() != InPlaceMarker) {
      Last = Call;
      continue;
    }
    replaceTemporary(*Call, *Call->getArgOperand(1));
    Call->eraseFromParent();
  }
  if (Result)
    replaceTemporary(*Last, *Entry.getArg(Entry.arg_size() - 1));
}

void finishEntry(Function &Entry, const std::string &Claimed,
                 ArrayRef<unsigned> DirectPointers) {
  Entry.setName("checkdp.entry." + Claimed);
  Entry.setComdat(nullptr);
  Entry.setLinkage(GlobalValue::ExternalLinkage);
  Entry.setAttributes({});
  for (const unsigned Index : DirectPointers) {
    Argument *Storage = Entry.getArg(Index);
    auto *Pointer =
        new LoadInst(Storage->getType(), Storage, Storage->getName() + ".ptr",
                     Entry.getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
    Storage->replaceUsesWithIf(
        Pointer, [&](const Use &U) { return U.getUser() != Pointer; });
  }
}

} // namespace checkdp
