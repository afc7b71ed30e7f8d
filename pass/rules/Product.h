// The product program while it is being written: the runs that it carries side
// by side, the ghost state that relates them, and the rules that extend it.

#ifndef CHECKDP_PASS_RULES_PRODUCT_H
#define CHECKDP_PASS_RULES_PRODUCT_H

#include "pass/ir/flat/Dependence.h"
#include "pass/rules/Instrument.h"
#include "pass/rules/Run.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace checkdp {

/// What the draws of one site have used up.
struct CostCounter {
  llvm::Value *Position = nullptr; ///< In the site's stream of samples.
  /// The shifts, to be divided by a scale that all the draws share. Without
  /// such a scale, the cost itself. Keeping them apart keeps invariants linear.
  llvm::Value *Sum = nullptr;
  std::optional<NodeId> Scale;
};

/// The neighbour's run with the input's own noise, from the start of a scope.
struct ShadowRun {
  Run Values;
  /// Whether it has drawn, looped and released just as the input's run has.
  llvm::Value *IsValid = nullptr;
  /// The leaves in which it may differ from the aligned run.
  std::vector<NodeId> Leaves;
  /// For each draw of the scope, the sum that its counter had at the start.
  std::map<NodeId, llvm::Value *> SumsAtStart;
};

struct Product {
  Product(const FlatModel &Source, const Templates &Shapes, Emitter &E)
      : M(Source.M), F(Source.F), Shapes(Shapes), E(E),
        Moving(Dependence(F).moving(M)), Original(F, E, nullptr),
        Aligned(F, E, &Original) {}

  /// Whether `N` is the same in `R` as in the input's run.
  llvm::Value *isSame(Run &R, NodeId N) {
    llvm::Value *Own = Original[N];
    return E.equal(Own, R[N]);
  }

  /// The aligned run, and the shadow run if there is one.
  llvm::SmallVector<Run *, 2> otherRuns() {
    if (Shadow)
      return {&Aligned, &Shadow->Values};
    return {&Aligned};
  }

  const Model &M;
  const FlatFunction &F;
  const Templates &Shapes;
  Emitter &E;
  const NodeSet Moving; ///< The nodes whose distance may not be zero.
  Run Original, Aligned;
  std::optional<ShadowRun> Shadow;
  std::map<NodeId, CostCounter> Counters; ///< By draw.
  llvm::Value *Claim = nullptr;
  std::optional<NodeId> ReturnGuard;
};

/// What a rule for one kind of noise makes of a draw.
struct AlignedSample {
  llvm::Value *Sample; ///< The neighbour's.
  llvm::Value *Charge; ///< What it adds to its site's CostCounter::Sum.
};

/// A draw, for the rule of its kind of noise.
struct DrawContext {
  Product &P;
  NodeId Draw;
  const DrawTemplate &Template;
  const Site &Source;
  llvm::Value *Guard, *Parameter; ///< In the input's run.
  llvm::Value *Sample = nullptr;
  /// The template's terms, against the aligned run and the shadow run.
  std::vector<llvm::Value *> Terms, ShadowTerms;

  /// Asserts something of a draw that is made.
  void require(llvm::Value *Holds, Obligation::KindType Kind,
               std::string Message) const;
  /// Whether the parameter is one that the distribution has.
  llvm::Value *isValidParameter(Run &R) const;
  /// What `AtLeaf` gives for the leaf that the run's conditions lead to.
  llvm::Value *
  decide(Run &R,
         llvm::function_ref<llvm::Value *(const Decision &)> AtLeaf) const;
};

// Instrument.cpp
void emitSteps(Product &P, LoopId L);

// Specification.cpp
void bindInputs(Product &P);
void emitSpecification(Product &P, llvm::ArrayRef<NodeId> Annotations);

// Branch.cpp
void requireSameGuard(Product &P, NodeId Guard, Diagnostic Failure);

// Output.cpp
void emitOutput(Product &P, const Node &Output);
void emitRelease(Product &P, const Node &Release);
void emitStop(Product &P, const Node &AbortOrTrap);

// Loop.cpp
void emitLoop(Product &P, LoopId L);

// Draw.cpp, Shift.cpp and Coin.cpp
void emitDraw(Product &P, NodeId Draw);
AlignedSample keepSample(const DrawContext &D);
AlignedSample shiftSample(const DrawContext &D, bool OnlyUpward);
AlignedSample flipCoin(const DrawContext &D);
llvm::Value *massOfSide(Emitter &E, llvm::Value *Side,
                        llvm::Value *Probability);

// Shadow.cpp
void openScope(Product &P, const ShadowScope &Scope);
/// Asserts that the aligned run agrees with the input's, and records whether
/// the shadow run does.
void requireAgreement(Product &P,
                      llvm::function_ref<llvm::Value *(Run &)> Agrees,
                      Obligation::KindType Kind, Diagnostic Failure);
llvm::Value *switchesAt(const DrawContext &D, const Decision &Leaf);
llvm::Value *switchesIn(const DrawContext &D, Run &R);
/// Gives the shadow run the sample, and returns whether the draw switches.
llvm::Value *advanceShadow(const DrawContext &D);
void requireSameSelector(const DrawContext &D);

// Cost.cpp
void openCounters(Product &P);
llvm::Value *scaleOf(Product &P, const CostCounter &Counter);
void requireBudgetIfEndless(Product &P, llvm::Value *MayHang,
                            const Location &Loop);
void requireBudget(Product &P);

} // namespace checkdp

#endif
