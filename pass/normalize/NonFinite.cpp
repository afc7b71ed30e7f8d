#include "pass/normalize/NonFinite.h"
#include "pass/normalize/ExtendedReals.h"
#include "pass/normalize/Limits.h"
#include "pass/normalize/NonFiniteMarkers.h"
#include "pass/normalize/Signature.h"
#include "llvm/ADT/PostOrderIterator.h"
#include "llvm/IR/CFG.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include <cfloat>
#include <cmath>

using namespace llvm;

namespace checkdp {
namespace {

using namespace extended;
using namespace marker;

double constantIn(const Value *V) {
  const auto *Real = dyn_cast<ConstantFP>(V);
  return Real ? Real->getValueAPF().convertToDouble() : 0;
}

bool holdsReals(const Value *V) {
  return sortOf(V) == Sort::Real || sortOf(V) == Sort::RealArray;
}

bool moves(Op Code) {
  return is_contained({Op::Phi, Op::Select, Op::Read, Op::Write, Op::Fill},
                      Code);
}

/// Whether the operation cannot tell the largest number from infinity.
bool onlyOrders(const Operation &O) {
  return moves(O.Code) ||
         is_contained({Op::Eq, Op::Lt, Op::Le, Op::Output, Op::Release},
                      O.Code) ||
         O.Callee == NaNTest || O.Callee == ConstantNaNTest ||
         (O.Code == Op::Sub && numberIn(O.left()) == 0);
}

/// Whether finite operands may give an infinity or NaN in a native run.
bool isPartial(const Operation &O) {
  if (O.Code == Op::Div)
    return numberIn(O.right()).value_or(0) == 0;
  return is_contained({Math::Log, Math::Sqrt, Math::Pow, Math::Asin, Math::Acos,
                       Math::Acosh, Math::Atanh, Math::Lgamma, Math::Tgamma},
                      O.math());
}

class Remover {
public:
  explicit Remover(Model &Result)
      : Result(Result), Out(&Result.Body->getEntryBlock()) {}

  std::optional<Diagnostic> run() {
    chooseLimit();
    Affected = reach([&](Instruction &I) { return anySpecial(I); });
    if (!Affected.empty())
      for (Part Flag : {Above, Below, NaN})
        Possible[Flag] =
            reach([&](Instruction &I) { return mayRaise(I, Flag); });
    // A draw is finite, since its parameter is checked by itself.
    Partial = reach(
        [](Instruction &I) {
          bool IsTotal = I.getMetadata(NonZeroDivisor);
          I.setMetadata(NonZeroDivisor, nullptr);
          return !I.isTerminator() && !IsTotal && isPartial(decode(&I));
        },
        [](Value *V) { return holdsReals(V) && !match(V, Op::Draw); });
    std::vector<PHINode *> Phis;
    for (BasicBlock *B : ReversePostOrderTraversal(Result.Body))
      for (Instruction &I : make_early_inc_range(*B)) {
        if (!isa<PHINode>(I) && !I.isTerminator())
          visit(I);
        else if (Affected.contains(&I))
          splitPhi(*Phis.emplace_back(cast<PHINode>(&I)));
      }
    for (PHINode *Phi : Phis)
      for (Use &In : Phi->incoming_values()) {
        Out.moveTo(Phi->getIncomingBlock(In)->getTerminator());
        Parts Incoming = partsOf(In);
        for (auto [Merged, One] : zip(Split[Phi], Incoming))
          if (auto *Kept = dyn_cast<PHINode>(Merged))
            Kept->addIncoming(One, Phi->getIncomingBlock(In));
      }
    return Fault;
  }

private:
  bool isSpecial(double X) const { return !(std::abs(X) < Limit); }
  bool isSpecial(const Value *V) const {
    return Affected.contains(V) || isSpecial(constantIn(V));
  }

  bool anySpecial(Instruction &I) const {
    return any_of(I.operands(), [&](Value *V) { return isSpecial(V); });
  }

  /// Whether a flag may be set here without being set in a computed operand.
  bool mayRaise(Instruction &I, Part Flag) {
    if (!Affected.contains(&I))
      return false;
    Operation O = decode(&I);
    if (any_of(O.Operands, [&](Value *V) {
          return isa<Constant>(V) && partsOf(V)[Flag] == Out.boolean(true);
        }))
      return true;
    if (O.Code == Op::Add || O.Code == Op::Sub)
      return isSpecial(O.right()) &&
             (Flag == NaN ? isSpecial(O.left()) : O.Code == Op::Sub);
    return !moves(O.Code) && O.Callee != Rounded;
  }

  /// The values that are computed from some instructions, and those too.
  DenseSet<Value *>
  reach(function_ref<bool(Instruction &)> IsSource,
        function_ref<bool(Value *)> Carries = holdsReals) const {
    DenseSet<Value *> Reached;
    SmallVector<Value *> Work;
    for (Instruction &I : instructions(*Result.Body))
      if (IsSource(I))
        Work.push_back(&I);
    while (!Work.empty())
      if (Value *V = Work.pop_back_val();
          Carries(V) && Reached.insert(V).second)
        append_range(Work, V->users());
    return Reached;
  }

  /// DBL_MAX or FLT_MAX counts as infinity where it only starts a search for
  /// an extreme of noisy values. Otherwise it stays the number that it is.
  void chooseLimit() {
    SmallVector<double, 2> Sizes;
    for (Instruction &I : instructions(*Result.Body))
      for (Value *V : I.operands())
        if (double Size = std::abs(constantIn(V));
            Size >= FLT_MAX && !is_contained(Sizes, Size))
          Sizes.push_back(Size);
    if (Sizes.size() != 1 || (Sizes[0] != DBL_MAX && Sizes[0] != FLT_MAX))
      return;
    Limit = Sizes[0];
    Affected = reach([&](Instruction &I) { return anySpecial(I); });
    DenseSet<Value *> Noisy = reach(
        [](Instruction &I) { return !I.isTerminator() && match(&I, Op::Draw); },
        [](const Value *V) { return sortOf(V) != Sort::Bool; });
    auto ComparesExactData = [&](const Operation &O) {
      return O.Type == Sort::Bool && any_of(O.Operands, [&](Value *V) {
               return !isa<Constant>(V) && !Noisy.contains(V);
             });
    };
    if (!Affected.empty() &&
        all_of(instructions(*Result.Body), [&](Instruction &I) {
          return !anySpecial(I) ||
                 (onlyOrders(decode(&I)) && !ComparesExactData(decode(&I)));
        }))
      return assumeUnreached(Limit);
    Limit = HUGE_VAL;
    Affected.clear();
  }

  void assumeUnreached(double Size) {
    assume(Result, std::string("no input or computed value is as large as ") +
                       (Size == FLT_MAX ? "FLT_MAX" : "DBL_MAX"));
  }

  Parts partsOf(Value *V) {
    if (auto Known = Split.find(V); Known != Split.end())
      return Known->second;
    double X = constantIn(V);
    if (isSpecial(X))
      return {Out.real(0), Out.boolean(X > 0), Out.boolean(X < 0),
              Out.boolean(std::isnan(X))};
    Value *No = isArray(sortOf(V)) ? Out.op(Op::Fill, Out.integer(0))
                                   : Out.boolean(false);
    return {V, No, No, No};
  }

  void record(Instruction &Old, Parts New) {
    for (Part Flag : {Above, Below, NaN})
      if (!isArray(sortOf(&Old)) && !Possible[Flag].contains(&Old))
        New[Flag] = Out.boolean(false);
    Split[&Old] = New;
    StringRef Name = sourceNameOf(&Old);
    if (Name.empty())
      return;
    const std::string Names[] = {Name.str(), (Name + "_is_pos_inf").str(),
                                 (Name + "_is_neg_inf").str(),
                                 (Name + "_is_nan").str()};
    for (auto [V, Label] : zip(New, Names))
      if (sourceNameOf(V).empty() && (V == New[Finite] || isa<PHINode>(Old)))
        setSourceName(V, Label);
  }

  void splitPhi(PHINode &Phi) {
    Type *Flag = typeOf(isArray(sortOf(&Phi)) ? Sort::IntArray : Sort::Bool,
                        Phi.getContext());
    Parts New;
    for (unsigned P = 0; P < NumParts; ++P)
      New[P] = PHINode::Create(P == Finite ? Phi.getType() : Flag, 2, "",
                               Phi.getIterator());
    record(Phi, New);
  }

  /// The number that stands for `X` where it is released.
  Value *encode(const Parts &X) {
    if (isArray(sortOf(X[Finite])))
      return X[Finite];
    double Size = std::min(Limit, DBL_MAX);
    Value *Low = Out.select(X[Below], Out.real(-Size), X[Finite]);
    return Out.select(Out.either(X[Above], X[NaN]), Out.real(Size), Low);
  }

  Parts move(const Operation &O) {
    SmallVector<Parts, 3> In;
    for (Value *V : O.Operands)
      In.push_back(holdsReals(V) ? partsOf(V) : Parts{V, V, V, V});
    if (O.Code == Op::Write || O.Code == Op::Fill) {
      Parts &X = In.back();
      X = {encode(X), Out.oneIf(X[Above]), Out.oneIf(X[Below]),
           Out.oneIf(X[NaN])};
    }
    Parts New;
    for (unsigned P = 0; P < NumParts; ++P) {
      New[P] = Out.op(O.Code, to_vector(map_range(
                                  In, [&](const Parts &X) { return X[P]; })));
      if (O.Code == Op::Read && P != Finite)
        New[P] = Out.equal(New[P], Out.integer(1));
    }
    return New;
  }

  Parts compute(Instruction &I, const Operation &O) {
    if (moves(O.Code))
      return move(O);
    Parts X = partsOf(O.Operands.front());
    if (O.Code == Op::Add || O.Code == Op::Sub || O.Code == Op::Mul ||
        O.Code == Op::Div) {
      bool IsSum = O.Code == Op::Add || O.Code == Op::Sub;
      Parts Y = partsOf(O.right());
      return IsSum ? Reals.sum(O.Code, X, Y) : Reals.product(O.Code, X, Y);
    }
    if (O.Callee == Rounded)
      return {O.right(), X[Above], X[Below], X[NaN]};
    if (O.math() == Math::Exp)
      return {Out.select(X[Below], Out.real(0), Out.call(O.math(), X[Finite])),
              X[Above], Out.boolean(false), X[NaN]};
    if (O.math() == Math::Log || O.math() == Math::Sqrt)
      return {Out.call(O.math(),
                       Out.select(Reals.finite(X), X[Finite], Out.real(1))),
              X[Above], Out.boolean(false), Out.either(X[NaN], X[Below])};
    refuse(I, O);
    return X;
  }

  /// The parts of a value that the code tests for infinity or NaN. Here alone,
  /// a division by zero, a logarithm and a root give what they do natively.
  Parts tested(Value *V) {
    if (!Partial.contains(V))
      return partsOf(V);
    if (auto Known = Tested.find(V); Known != Tested.end())
      return Known->second;
    Tested[V] = partsOf(V);
    Parts New =
        testedParts(V, Tested.size() > MaxTested ? Operation() : decode(V));
    return Tested[V] = New;
  }

  Parts testedParts(Value *V, const Operation &O) {
    if (Value *Source = Unrounded.lookup(V); Source && O.Code == Op::ToReal) {
      Parts X = tested(Source);
      return {V, X[Above], X[Below], X[NaN]};
    }
    if (O.math() == Math::Pow && numberIn(O.left()) > 1) {
      Parts X = tested(O.right());
      Value *Power = Out.call(O.math(), {O.left(), X[Finite]});
      return {Out.select(X[Below], Out.real(0), Power), X[Above],
              Out.boolean(false), X[NaN]};
    }
    if (O.Code == Op::Add || O.Code == Op::Sub || O.Code == Op::Mul ||
        O.Code == Op::Div) {
      Parts A = tested(O.left()), B = tested(O.right());
      return O.Code == Op::Div   ? Reals.quotient(A, B)
             : O.Code == Op::Mul ? Reals.product(O.Code, A, B)
                                 : Reals.sum(O.Code, A, B);
    }
    if (O.Code == Op::Select && !isArray(O.Type)) {
      Value *If = O.condition();
      if (Operation Test = decode(If);
          (Test.Code == Op::Lt || Test.Code == Op::Le) &&
          holdsReals(Test.left())) {
        Parts Left = tested(Test.left());
        If = Reals.compare(Test.Code, Left, tested(Test.right()));
      }
      Parts Then = tested(O.ifTrue()), Else = tested(O.ifFalse());
      for (auto [Chosen, Other] : zip(Then, Else))
        Chosen = Out.select(If, Chosen, Other);
      return Then;
    }
    if (O.math() == Math::Log || O.math() == Math::Sqrt) {
      Parts X = tested(O.operand()), Zero = Reals.zero();
      Value *Undefined = Out.either(X[NaN], Reals.compare(Op::Lt, X, Zero));
      Value *IsPole =
          O.math() == Math::Log ? Reals.compare(Op::Eq, X, Zero) : Zero[Below];
      Value *IsPlain =
          Reals.unless(Reals.finite(X), Out.either(Undefined, IsPole));
      return {Out.call(O.math(), Out.select(IsPlain, X[Finite], Out.real(1))),
              X[Above], IsPole, Undefined};
    }
    assume(Result, "no division by zero, and no function outside its domain, "
                   "gives the infinity or NaN that the code tests for");
    Result.UnmodelledTest = locationOf(Visited);
    return partsOf(V);
  }

  void refuse(Instruction &I, const Operation &O) {
    StringRef Name = O.Callee;
    Name.consume_front(FiniteFor);
    if (Fault)
      return;
    Fault = {locationOf(&I),
             "a value that may be infinite or NaN is given to " +
                 (O.Code == Op::Pure   ? "'" + Name.str() + "'"
                  : O.Code == Op::Draw ? "a sampler"
                                       : "an annotation") +
                 ", which cannot be modelled; start from a finite value"};
  }

  /// Infinities are released as the largest numbers, and NaN with a flag too.
  void release(Instruction &I, Operation O) {
    for (size_t K = 0, Count = O.Operands.size(); K < Count; ++K) {
      Value *V = O.Operands[K];
      if (!isSpecial(V))
        continue;
      Parts X = partsOf(V);
      O.Operands[K] = encode(X);
      if (X[Above] != Out.boolean(false) || X[Below] != Out.boolean(false))
        assumeUnreached(Limit);
      if (X[NaN] != Out.boolean(true) && !Possible[NaN].contains(V))
        continue;
      Value *Flag = isArray(sortOf(V)) ? X[NaN] : Out.oneIf(X[NaN]);
      if (O.Code == Op::Release) {
        std::vector<ReleaseSite::Operand> &Positions =
            Result.Releases[O.Id].Operands;
        if (!isArray(sortOf(V)))
          Positions[K].HiddenBy.push_back(Positions.size());
        Positions.push_back(
            {.IsObservable = false, .IsRedundant = Positions[K].IsRedundant});
        O.Operands.push_back(Flag);
      } else {
        Output Test = Result.Outputs[O.Id];
        Test.Target.Steps.push_back({PathStep::NaNTest});
        Out.create(
            {Op::Output, Sort::None, {Flag}, int(Result.Outputs.size())});
        Result.Outputs.push_back(std::move(Test));
      }
    }
    Out.create(O);
    I.eraseFromParent();
  }

  void visit(Instruction &I) {
    Operation O = decode(&I);
    Out.moveTo(Visited = &I);
    Tested.clear();
    if (O.Callee == ConstantNaNTest)
      return replaceValue(I, partsOf(O.operand())[NaN]);
    if (O.Callee == NaNTest || O.Callee == AboveTest || O.Callee == BelowTest) {
      Part Which = O.Callee == NaNTest     ? NaN
                   : O.Callee == AboveTest ? Above
                                           : Below;
      return replaceValue(I, tested(O.operand())[Which]);
    }
    if (!anySpecial(I)) {
      if (O.Callee == Rounded || O.Callee.starts_with(FiniteFor)) {
        Value *Plain = O.Callee == Rounded ? O.right() : O.operand();
        if (Partial.erase(&I)) {
          Partial.insert(Plain);
          if (O.Callee == Rounded)
            Unrounded[Plain] = O.left();
        }
        replaceValue(I, Plain);
      }
    } else if (holdsReals(&I)) {
      record(I, compute(I, O));
    } else if (O.Type == Sort::Bool) {
      // A comparison with the largest number itself needs no assumption.
      if (any_of(O.Operands,
                 [](Value *V) { return !std::isfinite(constantIn(V)); })) {
        Parts Left = tested(O.left());
        replaceValue(I, Reals.compare(O.Code, Left, tested(O.right())));
      } else if (any_of(O.Operands,
                        [&](Value *V) { return Affected.contains(V); }))
        replaceValue(
            I, Reals.compare(O.Code, partsOf(O.left()), partsOf(O.right())));
    } else if (O.Code == Op::Floor || O.Code == Op::Trunc) {
      assume(Result, "no infinity or NaN is converted to an integer");
      replaceValue(
          I, Out.op(O.Code, partsOf(O.operand())[Finite], assumedRangeOf(&I)));
    } else if (O.Code == Op::Output || O.Code == Op::Release) {
      release(I, O);
    } else {
      refuse(I, O);
    }
  }

  Model &Result;
  std::optional<Diagnostic> Fault;
  Folder Out;
  ExtendedReals Reals{Out};
  /// The size from which a constant counts as infinite.
  double Limit = HUGE_VAL;
  DenseSet<Value *> Affected;
  /// The values in which each flag may be set.
  std::array<DenseSet<Value *>, NumParts> Possible;
  DenseMap<Value *, Parts> Split;
  /// The values that are computed from a division, a logarithm or the like.
  DenseSet<Value *> Partial;
  /// For those of them that are results of rounding, what was rounded.
  DenseMap<Value *, Value *> Unrounded;
  Instruction *Visited = nullptr;
  DenseMap<Value *, Parts> Tested; ///< For the test at hand.
};

} // namespace

std::optional<Diagnostic> removeNonFinite(Model &Result) {
  return Remover(Result).run();
}

} // namespace checkdp
