#include "pass/lower/evaluate/Join.h"
#include "pass/lower/evaluate/Slots.h"
#include "pass/lower/memory/Initial.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

/// Holds the value of a `branch` across its join.
constexpr unsigned BranchRegister = ResultRegister - 1;

bool keepsTo(const Machine &M, Value *Number, int64_t Least) {
  return std::max(M.Logic.leastOf(Number), smallConstant(Number)) >= Least;
}

class Joiner {
public:
  Joiner(Machine &M, Paths All) : M(M), All(std::move(All)) {}

  Path run() {
    std::vector<Slot> Slots =
        differingSlots(M, to_vector_of<const Path *>(make_pointer_range(All)));
    std::vector<std::vector<std::optional<Datum>>> Values(Slots.size());
    onEachSide([&](size_t) {
      for (auto [At, Sides] : zip(Slots, Values)) {
        std::optional<Bits> Held = readSlot(M, M.Now, At);
        Sides.push_back(Held ? std::optional(gather(M, *Held)) : std::nullopt);
      }
    });
    std::vector<Datum> Shapes;
    for (auto [At, Sides] : zip(Slots, Values)) {
      SmallVector<Datum, 2> Present;
      for (const std::optional<Datum> &Side : Sides)
        if (Side)
          Present.push_back(*Side);
      Shapes.push_back(slotShape(M, At, Present));
    }
    onEachSide([&](size_t Side) {
      for (auto [At, Sides, Shape] : zip(Slots, Values, Shapes))
        if (Sides[Side])
          Sides[Side] = castSlot(M, At, *Sides[Side], Shape);
    });
    startJoined();
    for (auto [At, Sides, Shape] : zip(Slots, Values, Shapes)) {
      Datum Merged = merge(Sides, Shape);
      nameSlot(M, At, Merged, Joined.Block);
      writeSlot(Joined, At, Merged);
    }
    for (const Path &Side : All)
      M.jump(Side.Block, Joined.Block);
    return std::move(Joined);
  }

private:
  void onEachSide(function_ref<void(size_t)> Run) {
    for (auto [Side, Each] : enumerate(All)) {
      M.resume(std::move(Each));
      Run(Side);
      Each = M.suspend();
    }
  }

  void startJoined() {
    Joined = All.front();
    for (const Path &Side : drop_begin(All)) {
      Joined.Block = M.commonDominator(Joined.Block, Side.Block);

      std::erase_if(Joined.Registers, [&](const auto &Entry) {
        return !Side.Registers.contains(Entry.first);
      });
      Joined.Exposed.insert(Side.Exposed.begin(), Side.Exposed.end());
      for (const Operand &Each : Side.Operands)
        if (!is_contained(Joined.Operands, Each))
          Joined.Operands.push_back(Each);
      auto Own = std::ranges::mismatch(Joined.Known, Side.Known);
      Joined.Known.erase(
          std::remove_if(Own.in1, Joined.Known.end(),
                         [&](const Fact &F) {
                           return std::find(Own.in2, Side.Known.end(), F) ==
                                  Side.Known.end();
                         }),
          Joined.Known.end());
    }
    // Memory that only some paths freed keeps what the others hold.
    std::erase_if(Joined.Memory, [&](const auto &Entry) {
      return Entry.second->IsFreed && any_of(All, [&](const Path &Side) {
               const Contents *Held = Side.find(Entry.first);
               return !Held || !Held->IsFreed;
             });
    });
    for (const Path &Side : All)
      for (const auto &[Id, Held] : Side.Memory)
        if (!Held->IsFreed)
          Joined.Memory.try_emplace(Id, Held);
    Dominator = Joined.Block;
    Joined.Block = M.newBlock(Dominator);
    for (const Path &Side : All) {
      auto First = std::ranges::mismatch(Side.Known, Joined.Known).in1;
      ArrayRef<Fact> Own =
          ArrayRef(Side.Known).drop_front(First - Side.Known.begin());
      Reasons.push_back(Own.take_back(MaxReasons).vec());
    }
  }

  Datum merge(std::vector<std::optional<Datum>> &Sides, Datum Merged) {
    SmallVector<SmallVector<Value **, 4>, 2> Leaves;
    for (std::optional<Datum> &Side : Sides)
      Leaves.push_back(Side ? Side->leaves() : SmallVector<Value **, 4>());
    for (auto [K, Leaf] : enumerate(Merged.leaves())) {
      SmallVector<Value *, 4> In;
      for (const auto &Side : Leaves)
        In.push_back(Side.empty() ? nullptr : *Side[K]);
      *Leaf = mergeLeaf(In);
    }
    if (Merged.IsSet == M.Out.boolean(true))
      Merged.IsSet = nullptr;
    return Merged;
  }

  /// A null leaf means nothing on its path, so any value will do there.
  Value *mergeLeaf(MutableArrayRef<Value *> In) {
    Value *Some = *find_if(In, [](Value *V) { return V; });
    if (all_of(In, [&](Value *V) { return !V || V == Some; }) &&
        M.isAvailable(Some, Dominator))
      return Some;
    auto *Phi = PHINode::Create(Some->getType(), In.size(), "", Joined.Block);
    for (auto [V, Side] : zip(In, All)) {
      M.Out.moveTo(Side.Block);
      Phi->addIncoming(V ? V : blankLike(M, Some), Side.Block);
    }
    if (sortOf(Phi) != Sort::Real &&
        any_of(Phi->operands(), IsaPred<Constant>)) {
      std::vector<Choice> Choices;
      for (auto [V, Because] : zip(Phi->incoming_values(), Reasons))
        Choices.push_back({V, Because});
      M.Logic.noteChoices(Phi, std::move(Choices));
    }
    if (std::optional<int64_t> Least = leastOf(*Phi))
      M.Logic.noteLeast(Phi, *Least);
    return Phi;
  }

  /// A bound that one side has and that the others keep to.
  std::optional<int64_t> leastOf(const PHINode &Phi) const {
    std::optional<int64_t> Least;
    for (Value *In : Phi.incoming_values())
      Least = std::max(Least, M.Logic.leastOf(In));
    return Least && all_of(Phi.incoming_values(),
                           [&](Value *In) { return keepsTo(M, In, *Least); })
               ? Least
               : std::nullopt;
  }

  Machine &M;
  Paths All;
  Path Joined;
  BasicBlock *Dominator = nullptr;
  std::vector<Facts> Reasons;
};

/// Whether a join would lose a floating-point number.
bool clash(Machine &M, const Path &A, const Path &B, ArrayRef<Slot> Differing) {
  auto IsReal = [](const Bits &Held) {
    return Held.whole() && Held.whole()->Kind == Datum::Real;
  };
  auto MayBeReal = [&](const Bits &Held) {
    const Datum &First = Held.pieces().front().Whole;
    return IsReal(Held) ||
           (Held.pieces().size() == 1 &&
            (First.isUniform() || First.Kind == Datum::Opaque)) ||
           all_of(Held.pieces(),
                  [](const Piece &P) { return isZero(P.Whole); });
  };
  return any_of(Differing, [&](const Slot &At) {
    std::optional<Bits> Mine = readSlot(M, A, At), Theirs = readSlot(M, B, At);
    return Mine && Theirs &&
           (IsReal(*Mine) ? !MayBeReal(*Theirs)
                          : IsReal(*Theirs) && !MayBeReal(*Mine));
  });
}

/// Whether only one has some object that has been built, as opposed to a
/// buffer.
bool differInObjects(Machine &M, const Path &A, const Path &B) {
  auto HasMore = [&](const Path &Mine, const Path &Other) {
    return any_of(Mine.Memory, [&](const auto &Entry) {
      const Object &O = M.object(Entry.first);
      return O.Kind == Object::Heap && !O.IsStorage && O.columns().empty() &&
             !Other.find(Entry.first) &&
             any_of(
                 make_second_range(Entry.second->Scalars), [](const Piece &P) {
                   return P.Whole.Kind == Datum::Pointer || P.Whole.isNumber();
                 });
    });
  };
  return HasMore(A, B) || HasMore(B, A);
}

/// Whether a join would lose the bound on a word, which says that a status is
/// an error.
bool differInStatus(Machine &M, const Path &A, const Path &B,
                    ArrayRef<Slot> Differing) {
  auto NumberAt = [&](const Path &In, const Slot &At) -> Value * {
    std::optional<Bits> Held = readSlot(M, In, At);
    const Datum *Word = Held ? Held->whole() : nullptr;
    return Word && Word->Kind == Datum::Integer ? Word->Number : nullptr;
  };
  auto Loses = [&](Value *Bounded, Value *Other) {
    std::optional<int64_t> Least = M.Logic.leastOf(Bounded);
    return Least && (!Other || !keepsTo(M, Other, *Least));
  };
  return M.Logic.hasBounds() && any_of(Differing, [&](const Slot &At) {
           Value *Mine = NumberAt(A, At), *Theirs = NumberAt(B, At);
           return Loses(Mine, Theirs) || Loses(Theirs, Mine);
         });
}

/// Two runs may take different sides of such a branch, and can then only be
/// compared if the paths share what follows.
bool partedOnPrivateData(Machine &M, const Path &A, const Path &B) {
  auto Own = std::ranges::mismatch(A.Known, B.Known).in1;
  auto IsPrivate = [&](Instruction &I) {
    const PendingInput *In = match(&I, Op::Opaque) ? findInput(M, &I) : nullptr;
    return In && In->Entry.Private;
  };
  return Own != A.Known.end() &&
         (isComputedFrom(Own->Left, IsPrivate) ||
          (Own->Right && isComputedFrom(Own->Right, IsPrivate)));
}

bool belongsWith(Machine &M, const Path &New, const Paths &Group) {
  const Path &First = Group.front();
  if (differInObjects(M, New, First) && !partedOnPrivateData(M, New, First))
    return false;
  return all_of(Group, [&](const Path &Member) {
    std::vector<Slot> Differing = differingSlots(M, {&New, &Member});
    if (&Member == &First && differInStatus(M, New, First, Differing) &&
        !partedOnPrivateData(M, New, First))
      return false;
    return !clash(M, New, Member, Differing);
  });
}

} // namespace

bool isComputedFrom(Value *V, function_ref<bool(Instruction &)> Test) {
  SmallSetVector<Value *, 16> Seen;
  Seen.insert(V);
  for (size_t K = 0; K < std::min(Seen.size(), MaxAncestors); ++K)
    if (auto *I = dyn_cast<Instruction>(Seen[K])) {
      if (Test(*I))
        return true;
      Seen.insert(I->value_op_begin(), I->value_op_end());
    }
  return false;
}

Path join(Machine &M, Paths All) {
  assert(!All.empty());
  return All.size() == 1 ? std::move(All.front())
                         : Joiner(M, std::move(All)).run();
}

Paths partition(Machine &M, Paths All) {
  if (All.size() < 2)
    return All;
  std::vector<Paths> Groups;
  for (Path &Each : All) {
    collectGarbage(M, Each, M.Stack.back().FirstObject);
    auto Home = find_if(Groups, [&](const Paths &Group) {
      return belongsWith(M, Each, Group);
    });
    if (Home == Groups.end() && Groups.size() < MaxPartitions)
      Groups.emplace_back().push_back(std::move(Each));
    else
      (Home == Groups.end() ? Groups.back() : *Home).push_back(std::move(Each));
  }
  Paths Joined;
  for (Paths &Group : Groups)
    Joined.push_back(join(M, std::move(Group)));
  return Joined;
}

Bits branch(Machine &M, Value *Condition, function_ref<Bits()> Then,
            function_ref<Bits()> Else) {
  if (std::optional<bool> Holds = M.decide(Condition))
    return *Holds ? Then() : Else();
  Paths Done;
  auto Run = [&](function_ref<Bits()> Side) {
    survives([&] {
      Bits Value = Side();
      M.Now.Registers[BranchRegister] = std::move(Value);
      Done.push_back(M.suspend());
    });
  };
  Path Other = M.fork(Condition);
  Run(Then);
  M.resume(std::move(Other));
  Run(Else);
  if (Done.empty())
    throw PathEnded();
  M.resume(join(M, std::move(Done)));
  return std::move(M.Now.Registers.extract(BranchRegister).mapped());
}

void when(Machine &M, Value *Condition, function_ref<void()> Then) {
  branch(
      M, Condition,
      [&] {
        Then();
        return Bits();
      },
      [] { return Bits(); });
}

} // namespace checkdp::lower
