// Uses intervals to leave a wrap only where C's arithmetic can really wrap.

#include "pass/ir/Folder.h"
#include "pass/normalize/Ranges.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"

using namespace llvm;

namespace checkdp {
namespace {

/// Changes wait until the analysis has been asked everything.
using Edits = std::vector<std::pair<Use *, Value *>>;

void replaceAll(Instruction &I, Value *New, Edits &Changes) {
  for (Use &U : I.uses())
    Changes.emplace_back(&U, New);
}

/// Bounds a counter by the number of iterations: `count++` cannot wrap in a
/// loop whose own index, of the same type, does not.
class Counter {
public:
  Counter(PHINode &Phi, const Loop &L, const Ranges &Known)
      : Phi(Phi), L(L), Known(Known), Gains{{&Phi, mpz_class(0)}} {}

  void dropWraps(Edits &Changes) {
    std::optional<Interval> Start = startOf(Phi);
    mpz_class Step = 0;
    for (Use &In : Phi.incoming_values())
      if (L.contains(Phi.getIncomingBlock(In))) {
        std::optional<mpz_class> Gain = gainOf(In);
        if (!Gain)
          return;
        Step = std::max(Step, *Gain);
      }
    for (Instruction *Wrap : Wraps) {
      Interval Type = Interval::of(IntRange::fromId(decode(Wrap).Id));
      if (!Start || !staysWithin(*Start, Step, Type, Wrap->getParent()))
        return;
    }
    for (Instruction *Wrap : Wraps)
      replaceAll(*Wrap, decode(Wrap).operand(), Changes);
  }

private:
  /// Null unless the loop is entered by one edge.
  std::optional<Interval> startOf(PHINode &Variable) const {
    BasicBlock *Before = L.getLoopPredecessor();
    if (!Before)
      return std::nullopt;
    return Known.at(Variable.getIncomingValueForBlock(Before),
                    {Before, L.getHeader()});
  }

  /// The most by which `V` exceeds the counter, if it is never below it.
  std::optional<mpz_class> gainOf(Value *V) {
    auto *I = dyn_cast<Instruction>(V);
    if (!I || !L.contains(I) || !Gains.try_emplace(V).second)
      return Gains.lookup(V);
    Operation O = decode(I);
    std::optional<mpz_class> Gain;
    if (O.Code == Op::Wrap) {
      Wraps.push_back(I);
      Gain = gainOf(O.operand());
    } else if (O.Code == Op::Add) {
      Interval Added = Known.at(O.right(), {I->getParent()});
      Gain =
          !Added.isEmpty() && Added.Low >= 0 ? gainOf(O.left()) : std::nullopt;
      if (Gain)
        *Gain += Added.High;
    } else if (O.Code == Op::Select ||
               (O.Code == Op::Phi && I->getParent() != L.getHeader())) {
      Gain = 0;
      for (Value *In : drop_begin(O.Operands, O.Code == Op::Select)) {
        std::optional<mpz_class> One = gainOf(In);
        Gain =
            Gain && One ? std::optional(std::max(*Gain, *One)) : std::nullopt;
      }
    }
    return Gains[V] = Gain;
  }

  /// Whether every iteration moves `Index` the way that `Code` says.
  bool marches(PHINode &Index, Op Code) const {
    return all_of(Index.incoming_values(), [&](Use &In) {
      std::optional<Operation> Step = match(In, Code);
      return !L.contains(Index.getIncomingBlock(In)) ||
             (Step && Step->left() == &Index && numberIn(Step->right()) > 0);
    });
  }

  bool staysWithin(const Interval &Start, const mpz_class &Step,
                   const Interval &Type, BasicBlock *Where) const {
    return any_of(L.getHeader()->phis(), [&](PHINode &Index) {
      bool Rises = sortOf(&Index) == Sort::Int && marches(Index, Op::Add);
      if (!Rises && (sortOf(&Index) != Sort::Int || !marches(Index, Op::Sub)))
        return false;
      Interval First = startOf(Index).value_or(Interval());
      Interval Now = Known.at(&Index, {Where});
      mpz_class Done = Rises ? Now.High - First.Low : First.High - Now.Low;
      return Start.isWithin(Type) && !First.isEmpty() && !Now.isEmpty() &&
             Start.High + Step * (Done + 1) <= Type.High;
    });
  }

  PHINode &Phi;
  const Loop &L;
  const Ranges &Known;
  DenseMap<Value *, std::optional<mpz_class>> Gains;
  SmallVector<Instruction *> Wraps;
};

/// In `for (i = 0; i != n; i++)` the index meets `n` before it can pass it or
/// wrap, so the test is `i < n`.
void orderEndTest(PHINode &Index, const Loop &L, const Ranges &Known,
                  Edits &Changes) {
  BasicBlock *Before = L.getLoopPredecessor(), *Latch = L.getLoopLatch();
  auto *Exit = dyn_cast<BranchInst>(L.getHeader()->getTerminator());
  if (!Before || !Latch || !Exit->isConditional() || Latch == L.getHeader())
    return;
  Value *Next = Index.getIncomingValueForBlock(Latch);
  std::optional<Operation> Wrap = match(Next, Op::Wrap);
  std::optional<Operation> Step = match(Wrap ? Wrap->operand() : Next, Op::Add);
  std::optional<Operation> Negation = match(Exit->getCondition(), Op::Not);
  std::optional<Operation> Ends =
      match(Negation ? Negation->operand() : Exit->getCondition(), Op::Eq);
  if (!Step || !Ends || Step->left() != &Index ||
      numberIn(Step->right()) != 1 || !is_contained(Ends->Operands, &Index) ||
      L.contains(Exit->getSuccessor(Negation ? 1 : 0)))
    return;
  Value *End = Ends->left() == &Index ? Ends->right() : Ends->left();
  Value *Start = Index.getIncomingValueForBlock(Before);
  if (!L.isLoopInvariant(End))
    return;
  Interval Type = Interval::of(Wrap ? IntRange::fromId(Wrap->Id) : IntRange());
  Interval Gap = Known.difference(End, Start, {Before});
  if (Gap.isEmpty() || Gap.Low < 0 || !Known.at(End, {Before}).isWithin(Type) ||
      !Known.at(Start, {Before}).isWithin(Type))
    return;
  Folder Out(Exit);
  Value *GoesOn = Out.less(&Index, End);
  Changes.emplace_back(&Exit->getOperandUse(0),
                       Negation ? GoesOn : Out.invert(GoesOn));
}

std::optional<bool> decide(Op Code, const Interval &Gap) {
  if (Gap.isEmpty())
    return std::nullopt;
  if (Gap.High < 0 || Gap.Low > 0)
    return Code != Op::Eq && Gap.High < 0;
  if (Code == Op::Lt)
    return Gap.Low == 0 ? std::optional(false) : std::nullopt;
  if (Gap.High == 0 && (Code == Op::Le || Gap.Low == 0))
    return true;
  return std::nullopt;
}

/// A bitwise operation with one bit is a choice between two simpler ones.
Value *splitOnBit(Instruction &I, const Operation &O, const Ranges &Known) {
  if (!isBitwise(O.math()))
    return nullptr;
  for (auto [Bit, Other] :
       {std::pair(O.left(), O.right()), std::pair(O.right(), O.left())}) {
    if (isa<Constant>(Other) ||
        !Known.at(Bit, {I.getParent()}).isWithin({0, 1}))
      continue;
    Folder Out(&I);
    auto With = [&, Other = Other](int N) {
      return Out.call(O.math(), {Other, Out.integer(N)});
    };
    return Out.op(Op::Select,
                  {Out.equal(Bit, Out.integer(0)), With(0), With(1)});
  }
  return nullptr;
}

void simplify(Instruction &I, const Ranges &Known, Edits &Changes) {
  Operation O = decode(&I);
  Value *New = nullptr;
  if (isa<ICmpInst>(I) && sortOf(O.left()) == Sort::Int) {
    if (std::optional<bool> Holds = decide(
            O.Code, Known.difference(O.left(), O.right(), {I.getParent()})))
      New = ConstantInt::getBool(I.getContext(), *Holds);
  } else if (O.Code == Op::Wrap) {
    // In `i-- > 0` it acts only on the way out, where nothing reads it.
    Interval Type = Interval::of(IntRange::fromId(O.Id));
    for (Use &U : I.uses())
      if (Known.recomputed(O.operand(), Ranges::pointOf(U)).isWithin(Type))
        Changes.emplace_back(&U, O.operand());
  } else if (O.Code == Op::Pure && O.Type == Sort::Int) {
    New = splitOnBit(I, O, Known);
  }
  if (New)
    replaceAll(I, New, Changes);
}

bool canGain(Instruction &I) {
  if (isa<ICmpInst>(I) && isa<PHINode>(I.getOperand(0)))
    return cast<ICmpInst>(I).isEquality();
  if (!isa<CallInst>(I))
    return false;
  Operation O = decode(&I);
  return O.Code == Op::Wrap || O.Code == Op::Trap ||
         (O.Code == Op::Pure && O.Type == Sort::Int) ||
         (O.Code == Op::Fill && O.Type == Sort::IntArray);
}

} // namespace

bool simplifyByRanges(Model &M) {
  if (none_of(instructions(*M.Body), canGain))
    return false;
  DominatorTree Dominators(*M.Body);
  Ranges Known(M, Dominators);
  Edits Changes;
  for (Instruction &I : instructions(*M.Body))
    if (!I.isTerminator())
      simplify(I, Known, Changes);
  LoopInfo Loops(Dominators);
  for (Loop *L : Loops.getLoopsInPreorder())
    for (PHINode &Phi : L->getHeader()->phis())
      if (sortOf(&Phi) == Sort::Int) {
        Counter(Phi, *L, Known).dropWraps(Changes);
        orderEndTest(Phi, *L, Known, Changes);
      }
  erase_if(Changes, [&](const auto &Edit) {
    return !Known.appliesTo(*cast<Instruction>(Edit.first->getUser()));
  });
  for (auto [U, New] : Changes) {
    if (sourceNameOf(New).empty())
      setSourceName(New, sourceNameOf(U->get()));
    U->set(New);
  }
  return !Changes.empty();
}

} // namespace checkdp
