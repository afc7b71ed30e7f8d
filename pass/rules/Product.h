// The runs that an instrumented function carries side by side, and the ghost
// state that relates them.

#ifndef CHECKDP_PASS_RULES_PRODUCT_H
#define CHECKDP_PASS_RULES_PRODUCT_H

#include "pass/rules/Emitter.h"
#include "pass/templates/Templates.h"
#include "llvm/ADT/STLFunctionalExtras.h"

namespace checkdp {

/// What the draws of one site have used up.
struct Account {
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
  /// For each draw of the scope, the sum that its account had at the start.
  std::map<NodeId, llvm::Value *> SumsAtStart;
};

struct Product {
  Product(const Model &M, const FlatFunction &F, Emitter &E)
      : M(M), F(F), E(E), Original(F, E, nullptr), Aligned(F, E, &Original) {}

  /// Asserts that the aligned run agrees with the input's, and records whether
  /// the shadow run does.
  void requireAgreement(llvm::function_ref<llvm::Value *(Run &)> Agrees,
                        Obligation::KindType Kind, Diagnostic Failure) {
    E.require(Agrees(Aligned), Kind, std::move(Failure));
    if (Shadow)
      Shadow->IsValid = E.both(Shadow->IsValid, Agrees(Shadow->Values));
  }

  /// Whether `N` is the same in `R` as in the input's run.
  llvm::Value *isSame(Run &R, NodeId N) { return E.equal(Original[N], R[N]); }

  const Model &M;
  const FlatFunction &F;
  Emitter &E;
  Run Original, Aligned;
  std::optional<ShadowRun> Shadow;
  std::map<NodeId, Account> Accounts; ///< By draw.
};

/// The rule for a draw: reads a sample, shifts it for the aligned run, asserts
/// that the shift is sound, and charges it.
void emitDraw(Product &P, NodeId Draw, const DrawTemplate &Template);

/// The rules for everything else. The function is added to the model's module.
Instrumented emitInstrumented(const Model &M, const FlatFunction &F,
                              const Templates &Shapes, TemplateLevel Level);

} // namespace checkdp

#endif
