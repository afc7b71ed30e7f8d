// Without its back edges a reducible CFG is acyclic, and the conditions of the
// latest iteration of each loop decide one path through it. So one formula for
// each block says whether it is reached, inside a loop or after it.

#include "pass/normalize/flat/Flatten.h"
#include "pass/ir/ModelIR.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

class Flattener {
public:
  explicit Flattener(const Model &M)
      : M(M), Dominators(*M.Body), Nest(Dominators), Order(M.Body) {}

  FlatFunction run() {
    for (const Input &In : M.Inputs)
      F.Inputs.push_back(
          {In.Source.str(), In.Type, In.Private.has_value() || In.IsLength});
    F.Loops[TopLevel].Entered = F.pure().boolean(true);
    F.Loops[TopLevel].Again = F.pure().boolean(false);
    flattenBody(nullptr, TopLevel);
    return std::move(F);
  }

private:
  BasicBlock *dominatorOf(BasicBlock *B) const {
    return Dominators[B]->getIDom()->getBlock();
  }

  bool isBackEdge(BasicBlock *From, BasicBlock *To) const {
    return Dominators.dominates(To, From);
  }

  SmallVector<BasicBlock *> sourcesOf(BasicBlock *B, bool Backward) const {
    SmallVector<BasicBlock *> Sources;
    for (BasicBlock *From : predecessors(B))
      if (Dominators.isReachableFromEntry(From) &&
          isBackEdge(From, B) == Backward && !is_contained(Sources, From))
        Sources.push_back(From);
    return Sources;
  }

  /// Whether control must go on from `From` to `To`, if inner loops end.
  bool mustReach(BasicBlock *From, BasicBlock *To) const {
    SmallVector<BasicBlock *> Work{From};
    SmallPtrSet<BasicBlock *, 16> Seen{From, To};
    while (!Work.empty()) {
      BasicBlock *B = Work.pop_back_val();
      if (succ_empty(B))
        return false;
      for (BasicBlock *Next : successors(B)) {
        if (isBackEdge(B, Next)) {
          Loop *Closed = Nest.getLoopFor(Next);
          if (Closed->contains(To) || Closed->hasNoExitBlocks())
            return false;
        } else if (Seen.insert(Next).second) {
          Work.push_back(Next);
        }
      }
    }
    return true;
  }

  /// Whether `B` is reached, given that its dominator `Start` is.
  NodeId reaches(BasicBlock *Start, BasicBlock *B) {
    SmallVector<BasicBlock *> Chain;
    for (; B != Start && !Reach.contains({Start, B}); B = dominatorOf(B))
      Chain.push_back(B);
    NodeId Result = B == Start ? F.pure().boolean(true) : Reach[{Start, B}];
    for (BasicBlock *Link : reverse(Chain))
      Result = Reach[{Start, Link}] = F.pure().both(Result, Follows[Link]);
    return Result;
  }

  NodeId takes(BasicBlock *Start, BasicBlock *From, BasicBlock *To) {
    NodeId Reached = reaches(Start, From);
    auto *Branch = cast<BranchInst>(From->getTerminator());
    if (From->getUniqueSuccessor())
      return Reached;
    NodeId Test = nodeOf(Branch->getCondition());
    if (Branch->getSuccessor(0) != To)
      Test = F.pure().invert(Test);
    return F.pure().both(Reached, Test);
  }

  NodeId takesAny(BasicBlock *Start, BasicBlock *To, bool Backward) {
    NodeId Any = F.pure().boolean(false);
    for (BasicBlock *From : sourcesOf(To, Backward))
      Any = F.pure().either(Any, takes(Start, From, To));
    return Any;
  }

  /// The value of a phi, given that one of its forward or back edges is taken.
  NodeId merge(PHINode &Phi, bool Backward) {
    BasicBlock *B = Phi.getParent();
    SmallVector<BasicBlock *> Sources = sourcesOf(B, Backward);
    BasicBlock *Start = Sources.front();
    for (BasicBlock *From : Sources)
      Start = Dominators.findNearestCommonDominator(Start, From);
    NodeId Result = nodeOf(Phi.getIncomingValueForBlock(Sources.back()));
    for (BasicBlock *From : drop_begin(reverse(Sources)))
      Result =
          F.pure().select(takes(Start, From, B),
                          nodeOf(Phi.getIncomingValueForBlock(From)), Result);
    return Result;
  }

  NodeId nodeOf(Value *V) {
    if (auto *A = dyn_cast<Argument>(V))
      return F.input(A->getArgNo());
    if (auto *Real = dyn_cast<ConstantFP>(V))
      return F.pure().real(Real->getValueAPF().convertToDouble());
    if (!isa<Constant>(V))
      return Nodes.at(V);
    Rational Whole = constantValue(V);
    return sortOf(V) == Sort::Int ? F.pure().integer(Whole.get_num())
                                  : F.pure().boolean(Whole != 0);
  }

  NodeId guardOf(BasicBlock *B, LoopId L) {
    Loop *Source = Nest.getLoopFor(B);
    BasicBlock *Start = Source ? Source->getHeader() : &M.Body->getEntryBlock();
    return F.pure().both(F.Loops[L].Entered, reaches(Start, B));
  }

  /// Whether one iteration can run `Later` after `Earlier`.
  bool canFollow(BasicBlock *Earlier, BasicBlock *Later) const {
    SmallVector<BasicBlock *> Work{Earlier};
    SmallPtrSet<BasicBlock *, 16> Seen{Earlier};
    while (!Work.empty()) {
      BasicBlock *B = Work.pop_back_val();
      for (BasicBlock *Next : successors(B))
        if (!isBackEdge(B, Next) && Seen.insert(Next).second)
          Work.push_back(Next);
    }
    return Seen.contains(Later);
  }

  /// Whether a branch tests private data before any noise has touched it.
  bool testsExactData(BasicBlock *B) {
    if (B->getUniqueSuccessor())
      return false;
    std::vector<NodeId> Leaves =
        F.leavesOf({nodeOf(B->getTerminator()->getOperand(0))});
    auto MayBePrivate = [&](NodeId N) {
      return F[N].Code == Op::Input ? F.Inputs[F[N].Id].IsPrivate
                                    : F[N].Loop != Draws.back().Loop;
    };
    return none_of(Leaves, [&](NodeId N) { return F[N].Code == Op::Draw; }) &&
           any_of(Leaves, MayBePrivate);
  }

  /// Equal draws on opposite sides of a private branch can be one draw, made
  /// before the branch. Then the runs need not take the same side.
  std::optional<NodeId> shareDraw(const Node &Draw, BasicBlock *B) {
    if (Draws.empty())
      return std::nullopt;
    SharedDraw &Last = Draws.back();
    const Node &Other = F[Last.Draw];
    if (Other.Loop != Draw.Loop || Other.parameter() != Draw.parameter() ||
        M.Sites[Other.Id].Noise != M.Sites[Draw.Id].Noise ||
        any_of(Last.Blocks, [&](BasicBlock *A) { return canFollow(A, B); }))
      return std::nullopt;
    BasicBlock *Fork = B;
    for (BasicBlock *A : Last.Blocks)
      Fork = Dominators.findNearestCommonDominator(Fork, A);
    if (Nest.getLoopFor(Fork) != Nest.getLoopFor(B) || !testsExactData(Fork))
      return std::nullopt;
    NodeId Guard = guardOf(Fork, Draw.Loop);
    if (Last.Blocks.size() == 1)
      F.editLeaf(Last.Draw).Operands = {Guard, Other.guard(),
                                        Other.parameter()};
    else
      F.setGuard(Last.Draw, Guard);
    Last.Blocks.push_back(B);
    return Last.Draw;
  }

  NodeId addStep(Node N, BasicBlock *B, LoopId L) {
    N.Loop = L;
    if (N.Code != Op::Unset && N.Code != Op::Opaque)
      N.Operands.insert(N.Operands.begin(), guardOf(B, L));
    bool IsDraw = N.Code == Op::Draw;
    if (std::optional<NodeId> Twin = IsDraw ? shareDraw(N, B) : std::nullopt)
      return *Twin;
    NodeId Id = F.addLeaf(std::move(N));
    F.Loops[L].Steps.push_back({false, Id});
    if (IsDraw)
      Draws.push_back({Id, L, {B}});
    return Id;
  }

  void flattenInstruction(Instruction &I, LoopId L) {
    NodeId Result;
    if (auto *Phi = dyn_cast<PHINode>(&I)) {
      Result = merge(*Phi, /*Backward=*/false);
      if (Nest.isLoopHeader(I.getParent()))
        Result = F.addPhi(L, Result, "");

    } else {
      Operation O = decode(&I);
      Node N{{O.Code, O.Type, {}, O.Id, O.Callee}};
      N.Where = locationOf(&I);
      if (O.Code == Op::Opaque && !O.Operands.empty())
        N.Offered = constantValue(O.Operands.pop_back_val());
      for (auto [K, V] : enumerate(O.Operands))
        if (O.Code != Op::Release || !M.Releases[O.Id].Operands[K].IsRedundant)
          N.Operands.push_back(nodeOf(V));
      Result = N.isLeaf() ? addStep(std::move(N), I.getParent(), L)
                          : F.pure().emit(N);
    }
    F.pure().suggestName(Result, sourceNameOf(&I));
    Nodes[&I] = Result;
  }

  void computeFollows(BasicBlock *B) {
    if (B->isEntryBlock())
      return;
    BasicBlock *Start = dominatorOf(B);
    NodeId Reached = mustReach(Start, B)
                         ? F.pure().boolean(true)
                         : takesAny(Start, B, /*Backward=*/false);
    Follows[B] = Reached;
  }

  void flattenLoop(Loop &Source, LoopId Parent) {
    BasicBlock *Header = Source.getHeader();
    Loop *Outer = Source.getParentLoop();
    NodeId Reached =
        reaches(Outer ? Outer->getHeader() : &M.Body->getEntryBlock(), Header);
    LoopId L = F.Loops.size();
    F.Loops.push_back(
        {.Parent = Parent,
         .Where = locationOf(Header->getTerminator()),
         .Entered = F.pure().both(F.Loops[Parent].Entered, Reached)});
    F.Loops[Parent].Steps.push_back({true, L});
    flattenBody(&Source, L);
    F.Loops[L].Again = takesAny(Header, Header, /*Backward=*/true);
    for (PHINode &Phi : Header->phis()) {
      NodeId Next = merge(Phi, /*Backward=*/true);
      F.setNext(Nodes[&Phi], Next);
    }
  }

  void flattenBody(Loop *Source, LoopId L) {
    for (BasicBlock *B : Order) {
      Loop *Own = Nest.getLoopFor(B);
      bool IsHeader = Own && Own->getHeader() == B;
      if (IsHeader && Own->getParentLoop() == Source) {
        computeFollows(B);
        flattenLoop(*Own, L);
      } else if (Own == Source) {
        if (!IsHeader)
          computeFollows(B);
        for (Instruction &I : *B)
          if (!I.isTerminator())
            flattenInstruction(I, L);
      }
    }
  }

  struct SharedDraw {
    NodeId Draw;
    LoopId Loop;
    SmallVector<BasicBlock *, 2> Blocks;
  };

  const Model &M;
  DominatorTree Dominators;
  LoopInfo Nest;
  ReversePostOrderTraversal<Function *> Order;
  FlatFunction F;
  DenseMap<Value *, NodeId> Nodes;
  /// Whether a block is reached, given that its immediate dominator is.
  DenseMap<BasicBlock *, NodeId> Follows;
  DenseMap<std::pair<BasicBlock *, BasicBlock *>, NodeId> Reach;
  std::vector<SharedDraw> Draws;
};

} // namespace

FlatFunction flatten(const Model &M) { return Flattener(M).run(); }

} // namespace checkdp
