#include "pass/lower/boundary/Outputs.h"
#include "pass/lower/boundary/PublicCall.h"
#include "pass/lower/boundary/collect/Collect.h"
#include "pass/lower/evaluate/Obstacles.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// Whether an event on an output that a path lacks is false there natively too.
bool isKnownAbsent(const Collected &Own, const Collected &All,
                   const Shown &One) {
  if (One.Existing.empty())
    return false;
  const auto *Count = Own.find(One.Existing);
  return Count == Own.end()
             ? isKnownAbsent(Own, All, All.find(One.Existing)->second)
             : smallConstant(Count->second.Held) == 0;
}

Value *joinValues(Machine &M, const std::string &Key, Value *Like,
                  ArrayRef<Collected> Sides, const Paths &Exits,
                  BasicBlock *Join) {
  if (Sides.size() == 1)
    return Like;
  auto *Phi = PHINode::Create(Like->getType(), Sides.size(), "", Join);
  for (auto [Own, Exit] : zip(Sides, Exits)) {
    M.Out.moveTo(Exit.Block);
    const auto *Found = Own.find(Key);
    Phi->addIncoming(Found == Own.end() ? blankLike(M, Like)
                                        : Found->second.Held,
                     Exit.Block);
  }
  return Phi;
}

} // namespace

void emitOutputs(Machine &M, Paths Exits, ObjectId Result) {
  if (Exits.empty())
    return;
  std::map<ObjectId, WrittenPart> Written = findWritten(M, Exits);
  std::vector<Collected> Sides;
  Collected All;
  for (Path &Exit : Exits) {
    M.resume(std::move(Exit));
    showExposed(M);
    Sides.push_back(collectOutputs(M, Result, Written));
    Exit = M.suspend();
    for (const auto &Each : Sides.back())
      if (auto [Known, IsNew] = All.insert(Each);
          !Each.second.Entry.IsObservable)
        Known->second.Entry.IsObservable = false;
  }
  // Each exit leaves out what is the same in all runs that take it, so a proof
  // must show that two runs take the same one.
  if (Sides.size() > 1)
    for (auto [Index, Own] : enumerate(Sides)) {
      Shown Which{{{Place::Result, "return"}, {}, {}, false},
                  M.Out.integer(Index)};
      Own.insert({"", Which});
      All.insert({"", Which});
    }
  BasicBlock *Dominator = Exits.front().Block;
  for (const Path &Exit : Exits)
    Dominator = M.commonDominator(Dominator, Exit.Block);
  BasicBlock *Join = M.newBlock(Dominator);
  SmallVector<Value *> Values;
  for (auto &[Key, One] : All) {
    Values.push_back(joinValues(M, Key, One.Held, Sides, Exits, Join));
    One.Entry.IsObservable &=
        all_of(Sides, [&, &Key = Key, &One = One](auto &Own) {
          return Own.contains(Key) || isKnownAbsent(Own, All, One);
        });
    if (!One.Existing.empty())
      One.Entry.Existing = All.find(One.Existing) - All.begin();
    M.Result.Outputs.push_back(One.Entry);
  }
  for (const Path &Exit : Exits)
    M.jump(Exit.Block, Join);
  M.Out.moveTo(Join);
  for (auto [Id, Held] : enumerate(Values))
    setLocation(M.Out.create({Op::Output, Sort::None, {Held}, int(Id)}),
                M.Result.Outputs[Id].Where);
  setLocation(ReturnInst::Create(Join->getContext(), Join), M.here());
}

} // namespace checkdp::lower
