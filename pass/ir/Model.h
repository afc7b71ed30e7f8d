// One claimed function, lowered to model IR (see Op.h), with the tables that
// tie its operations back to the source.

#ifndef CHECKDP_PASS_IR_MODEL_H
#define CHECKDP_PASS_IR_MODEL_H

#include "pass/ir/Op.h"
#include "pass/ir/Place.h"
#include "pass/ir/Rational.h"
#include "pass/spec/Distribution.h"
#include "pass/spec/Spec.h"
#include <memory>

namespace llvm {
class Function;
} // namespace llvm

namespace checkdp {

/// The values of a C integer type. `bool` has one unsigned bit.
struct IntRange {
  unsigned Bits = 0; ///< Zero for a real, or when nothing is known.
  bool IsSigned = true;

  mpz_class min() const {
    return IsSigned ? mpz_class(-(mpz_class(1) << (Bits - 1))) : mpz_class(0);
  }
  mpz_class max() const {
    return (mpz_class(1) << (IsSigned ? Bits - 1 : Bits)) - 1;
  }
  /// The form that Op::Wrap carries.
  int id() const { return IsSigned ? -int(Bits) : int(Bits); }
  static IntRange fromId(int Id) {
    return {unsigned(Id < 0 ? -Id : Id), Id <= 0};
  }
};

/// The value that a number or a column has when the function is called.
struct Input {
  Place Source;
  Sort Type = Sort::Real; ///< Never Bool: a `bool` is an Int of one bit.
  IntRange Range;
  /// The entry of ClaimSpec::Privates that lets it move, if any. A relation on
  /// an array covers cells [0, length * Stride) of each of its columns, and
  /// the other cells are public.
  std::optional<unsigned> Private;
  int64_t Stride = 1; ///< Cells of this column in one record.
  /// The length of an insertion relation. It is a scalar, and moves by one.
  bool IsLength = false;
  /// What a scalar global or static is initialised to, when that is known.
  std::optional<Rational> Initial;
  /// `Source` is a pointer that the code tests, and this is 1 when it is null.
  bool IsNullFlag = false;
  /// The least and the greatest value of a C++ enum, or of the index of a
  /// variant. A proof covers all of `Range`, but a counterexample keeps to
  /// these.
  std::optional<std::pair<int64_t, int64_t>> Valid;
};

/// A number or a column that the function may write, outside DP_SCRATCH.
struct Output {
  Place Target;
  Location Where; ///< Of the last write or return that gives it a value.
  /// The output that is 1 where this one is NaN, and so in no interval.
  std::optional<unsigned> NaNFlag;
  /// False for a pointer, which a proof covers but no event can mention.
  bool IsObservable = true;
  /// The output that says how many cells of this one exist, such as the size
  /// of a container. A single number is cell zero. No event holds on the rest.
  std::optional<unsigned> Existing;
};

/// A call of a sampler, after inlining.
struct Site {
  const Distribution *Noise = nullptr;
  Location Where;
};

/// A call of a DP_RELEASE function or of the printf family, after inlining.
struct ReleaseSite {
  struct Operand {
    unsigned Argument = 0; ///< Its position in the source's call.
    bool IsString = false; ///< An Int that indexes Model::Strings.
    /// False for memory that the callee may not read, and for flags. A proof
    /// covers it, but no event mentions it.
    bool IsObservable = true;
    /// Follows from the other operands, so a proof may pass over it.
    bool IsRedundant = false;
    int64_t Cell = -1; ///< Which of the numbers behind a pointer it is.
    /// Int operands. It is seen only while they are all zero.
    std::vector<unsigned> HiddenBy;
    /// Of a number behind a pointer: how many bytes on it lies, and its type as
    /// C spells it without a typedef. A reproducer needs both to read it.
    int64_t Offset = 0;
    std::string Type;
    /// Of the operand that opens a struct: the pieces that it was written in,
    /// which number its cells. Cells are comparable only where this is equal.
    std::string Layout;
  };
  std::string Callee;
  Location Where;
  std::vector<Operand> Operands;
  /// False for public computation: a call that is not modelled, and so may
  /// publish all that it can reach. A proof covers it, but no event mentions
  /// it.
  bool IsObservable = true;
  /// The name in IR. It tells apart functions that share `Callee`, as overloads
  /// do. Events count their calls together, but a proof may not.
  std::string Symbol;
  /// What the operands leave out because any two runs that come here agree on
  /// it. Two observable sites show the same only if this is equal too.
  std::string Outline;
};

struct Model {
  ClaimSpec Spec;
  /// Shared, so that this header needs no more than the name of the class.
  std::shared_ptr<llvm::Module> Module;
  /// Returns void, takes one argument for each input, and has a reducible CFG
  /// whose terminators are `br` and `ret`.
  llvm::Function *Body = nullptr;
  std::vector<Input> Inputs;
  std::vector<Output> Outputs;
  std::vector<Site> Sites;
  std::vector<ReleaseSite> Releases;
  std::vector<std::string> Strings;
  /// For each relation, the records of its array that come before it. They
  /// count towards its length, but do not move.
  std::vector<int64_t> FixedRecords;
  /// What the lowering relied on beyond the standing model, for the proof.
  std::vector<std::string> Assumptions;
  /// A test for NaN or infinity that was assumed to fail. No counterexample can
  /// be checked against that.
  std::optional<Location> UnmodelledTest;
};

} // namespace checkdp

#endif
