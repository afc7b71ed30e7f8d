#include "pass/lower/evaluate/Loops.h"
#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Slots.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// The search for the head of one loop, from one path.
class Widening {
public:
  Widening(Machine &M, SiteId Site, Path Entry, function_ref<Iteration()> Body)
      : M(M), Site(Site), Entry(std::move(Entry)), Body(Body),
        NumObstacles(M.Obstacles.size()) {}

  /// Either the whole loop, or its first iteration with the paths that go on.
  Iteration run(unsigned Unrolled) {
    const SaveAndRestore Deeper(M.LoopDepth, M.LoopDepth + 1);
    if (M.LoopDepth >= HintedDepth)
      recallHints();
    for (unsigned Round = 0; Round < MaxWidenings; ++Round) {
      bool IsFirst = Varying.empty() && Head.Exposed.empty() && !Round;
      Iteration Trial = runTrial();
      bool KeepsObjects = all_of(
          Trial.Again, [&](Path &Back) { return hasObjectsOfHead(Back); });
      if (IsFirst && (Trial.Again.empty() || !KeepsObjects ||
                      prefersUnrolling(Trial, Unrolled)))
        return Trial;
      if (!KeepsObjects)
        break;
      M.HasCountedLoop |= IsFirst && Trial.Exits.empty();
      if (close(std::move(Trial.Again), /*IsFirstTrial=*/!Round)) {
        saveHints();
        return {{}, std::move(Trial.Exits)};
      }
      discardTrial();
    }
    if (Entry.Block->getTerminator())
      discardTrial();
    M.resume(std::move(Entry));
    return Body();
  }

private:
  /// Stands in a shape for a leaf that needs a phi. Any other is a constant.
  Value *varies() const {
    return PoisonValue::get(M.Out.boolean(true)->getType());
  }

  void recallHints() {
    for (const auto &[Where, Shape] : M.LoopHints[Site])
      for (ObjectId Id : make_first_range(Entry.Memory)) {
        Slot At{Slot::Scalar, Id, Where.second, Shape.Size};
        if (M.object(Id).Site != Where.first || !M.object(Id).columns().empty())
          continue;
        std::optional<Bits> Held = readSlot(M, Entry, At);
        const Datum *Now = Held ? Held->whole() : nullptr;
        if (Now && ((Now->Kind == Shape.Kind && !Now->IsSet) ||
                    (Shape.IsSet &&
                     (Now->Kind == Shape.Kind || Now->Kind == Datum::Unset))))
          Varying[At] = Shape;
      }
  }

  void saveHints() {
    for (auto &[At, Shape] : Varying)
      if (M.LoopDepth >= HintedDepth && At.Kind == Slot::Scalar &&
          Shape.isNumber() &&
          all_of(Shape.leaves(), [&](Value **V) { return *V == varies(); }))
        M.LoopHints[Site][{M.object(At.Owner).Site, At.Offset}] = Shape;
  }

  Iteration runTrial() {
    std::set<Region> Exposed = std::move(Head.Exposed);
    Head = Entry;
    Head.Exposed.merge(Exposed);
    BasicBlock *Before = Head.Block = M.newBlock(Entry.Block);
    M.jump(Entry.Block, Before);
    M.resume(std::move(Head));
    Header = M.newBlock(Before);
    for (auto &[At, Shape] : Varying) {
      Datum Start = castSlot(M, At, gather(M, *readSlot(M, Entry, At)), Shape);
      for (auto [Leaf, Wanted] : zip_equal(Start.leaves(), Shape.leaves())) {
        if (*Wanted != varies()) {
          assert((!*Leaf || *Leaf == *Wanted) &&
                 "the head must cover the entry");
          *Leaf = *Wanted;
          continue;
        }
        Value *First = *Leaf ? *Leaf : blankLike(M, *Start.leaves().front());
        auto *Phi = PHINode::Create(First->getType(), 2, "", Header);
        Phi->addIncoming(First, Before);
        *Leaf = Phi;
      }
      nameSlot(M, At, Start, Header);
      writeSlot(M.Now, At, Start);
    }
    M.jump(Before, Header);
    Head = M.suspend();
    Head.Block = Header;
    FirstObject = M.numObjects();
    M.resume(Head);
    return Body();
  }

  void discardTrial() {
    Entry.Block->getTerminator()->eraseFromParent();
    M.Obstacles.resize(NumObstacles);
  }

  bool hasObjectsOfHead(Path &Back) {
    collectGarbage(M, Back, FirstObject);
    auto Covers = [&](const Path &Mine, const Path &Other) {
      return all_of(Mine.Memory, [&](const auto &Own) {
        const Contents *Twin = Other.find(Own.first);
        return Twin
                   ? Twin->IsFreed == Own.second->IsFreed
                   : !M.object(Own.first).isAllocated() && !Own.second->IsFreed;
      });
    };
    return Covers(Back, Head) && Covers(Head, Back);
  }

  /// Whether a pointer has moved on from a node of a linked structure.
  bool walksLinks(const Path &Back) {
    auto Only = [&](const Path &In, const Slot &At) {
      std::optional<Bits> Held = readSlot(M, In, At);
      const Datum *D = Held ? Held->whole() : nullptr;
      return D && D->Targets.size() == 1 ? D->Targets[0].Object : WildObject;
    };
    return any_of(differingSlots(M, {&Head, &Back}), [&](const Slot &At) {
      ObjectId From = Only(Head, At), To = Only(Back, At);
      const Contents *Node = Head.find(From);
      return From != To && To != WildObject && To < FirstObject && Node &&
             M.object(From).isAllocated() &&
             any_of(
                 make_second_range(Node->Scalars),
                 [](const Piece &P) { return P.Whole.Kind == Datum::Pointer; });
    });
  }

  bool prefersUnrolling(const Iteration &First, unsigned Unrolled) {
    if (!First.Exits.empty())
      return false;
    return M.Choices.Unrolls
               ? Unrolled < MaxUnrolled
               : Unrolled < MaxVisitedNodes && walksLinks(First.Again.front());
  }

  /// The objects that an iteration makes and ends are new ones in each trial.
  Datum withoutEnded(Datum D) {
    size_t Ended = std::erase_if(D.Targets, [&](const Target &T) {
      return T.Object >= FirstObject && M.object(T.Object).isAllocated();
    });
    if (Ended &&
        all_of(D.Targets, [](auto &T) { return T.Object == WildObject; }))
      return Datum::unset(D.Size);
    if (Ended &&
        none_of(D.Targets, [](auto &T) { return T.Object == WildObject; }))
      D.Targets.insert(D.Targets.begin() + (D.Targets[0].Object == NoObject),
                       {WildObject});
    return D;
  }

  /// Widens one slot, or else gives its phis their next values.
  bool fits(const Slot &At, BasicBlock *Latch, bool IsFirstTrial) {
    Bits Before = *readSlot(M, Head, At), After = *readSlot(M, M.Now, At);
    Datum Old = gather(M, Before), New = withoutEnded(gather(M, After));
    auto Known = Varying.find(At);
    // Different bits may be lost alike.
    if (Known == Varying.end() &&
        (Old.Kind == Datum::Lost ? Before == After : Old == New))
      return true;
    // What the constants of the first trial made it refuse, the next may not.
    if (IsFirstTrial && New.Kind == Datum::Lost && !New.Why)
      return false;
    // A slot that is cut anew has no head yet that covers the entry.
    Datum Start = gather(M, *readSlot(M, Entry, At));
    Datum Shape = slotShape(M, At, {Old, New, Start});
    Start = castSlot(M, At, Start, Shape);
    Old = castSlot(M, At, Old, Shape);
    New = castSlot(M, At, New, Shape);
    for (auto [Wanted, Was, Is, First] : zip_equal(
             Shape.leaves(), Old.leaves(), New.leaves(), Start.leaves())) {
      Value *Some = *Was ? *Was : *Is ? *Is : *First;
      bool IsFixed = isa<Constant>(Some) && (!*Is || *Is == Some) &&
                     (!*First || *First == Some);
      *Wanted = IsFixed ? Some : varies();
    }
    if (Known == Varying.end() || Known->second != Shape) {
      std::erase_if(Varying, [&](auto &Own) { return Own.first.overlaps(At); });
      Varying[At] = Shape;
      return false;
    }
    for (auto [Wanted, Was, Is] :
         zip_equal(Shape.leaves(), Old.leaves(), New.leaves()))
      if (*Wanted == varies())
        cast<PHINode>(*Was)->addIncoming(*Is ? *Is : *Was, Latch);
    return true;
  }

  /// Whether the trial stands. If not, the next one has a wider head.
  bool close(Paths Again, bool IsFirstTrial) {
    if (Again.empty())
      return true;
    M.resume(join(M, std::move(Again)));
    std::vector<Slot> Slots = differingSlots(M, {&Head, &M.Now});
    for (const Slot &At : make_first_range(Varying))
      if (none_of(Slots, [&](const Slot &Other) { return Other.overlaps(At); }))
        Slots.push_back(At);
    bool Stands = true;
    for (const Slot &At : Slots)
      Stands &= fits(At, M.Now.Block, IsFirstTrial);
    for (const Region &Each : M.Now.Exposed)
      if (!M.object(Each.Object).isAllocated() || Head.find(Each.Object))
        Stands &= !Head.Exposed.insert(Each).second;
    M.jump(M.suspend().Block, Header);
    assert((!Stands || all_of(Header->phis(),
                              [](const PHINode &Phi) {
                                return Phi.getNumIncomingValues() == 2;
                              })) &&
           "a phi was left open");
    return Stands;
  }

  Machine &M;
  SiteId Site;
  Path Entry, Head;
  function_ref<Iteration()> Body;
  size_t NumObstacles;
  BasicBlock *Header = nullptr;
  ObjectId FirstObject = 0;
  std::map<Slot, Datum> Varying;
};

} // namespace

Flow runLoop(Machine &M, const void *Key, Paths Entries,
             function_ref<Iteration()> Body) {
  SiteId Site = M.Choices.site(M.Stack.back().Site, Key, 1);
  Flow All;
  for (unsigned Unrolled = 0, Peeled = 0; !Entries.empty(); ++Unrolled) {
    Paths Next;
    for (Path &Each : partition(M, std::move(Entries))) {
      if (Unrolled > MaxUnrolled || Peeled > MaxPeeled) {
        M.resume(std::move(Each));
        refuse("this loop keeps memory that it allocates, or frees memory from "
               "before it, and its length is not a small constant, which "
               "cannot be modelled; keep the data in one array or vector");
      }
      Iteration Done = Widening(M, Site, std::move(Each), Body).run(Unrolled);
      Peeled += !Done.Again.empty() && !Done.Exits.empty();
      std::ranges::move(Done.Again, std::back_inserter(Next));
      All.add(std::move(Done.Exits));
    }
    Entries = std::move(Next);
  }
  return All;
}

Value *countWhile(Machine &M, function_ref<Value *(Value *)> GoesOn,
                  function_ref<void(Value *)> Body) {
  // Each loop that is open in this frame has a register of its own.
  unsigned Counter = ResultRegister - 2;
  while (M.Now.Registers.contains(Counter))
    --Counter;
  auto Set = [&](Value *Count) {
    M.Now.Registers[Counter] = Datum::integer(Count, WidestInteger, true);
  };
  Set(M.Out.integer(0));
  Paths Entries;
  Entries.push_back(M.suspend());
  Flow Left = runLoop(M, nullptr, std::move(Entries), [&] {
    Iteration One;
    survives([&] {
      M.spend(1);
      Value *Index = asInteger(M, M.Now.Registers.at(Counter), true);
      M.leaveIf(M.Out.invert(GoesOn(Index)), [&] {
        One.Exits.Returns.push_back(M.suspend());
        throw PathEnded();
      });
      Body(Index);
      Set(M.Out.add(Index, M.Out.integer(1)));
      One.Again.push_back(M.suspend());
    });
    return One;
  });
  if (Left.Returns.empty())
    throw PathEnded();
  M.resume(join(M, std::move(Left.Returns)));
  return asInteger(M, M.Now.Registers.extract(Counter).mapped(), true);
}

void repeat(Machine &M, Value *Count, function_ref<void(Value *)> Body) {
  countWhile(M, [&](Value *Index) { return M.Out.less(Index, Count); }, Body);
}

} // namespace checkdp::lower
