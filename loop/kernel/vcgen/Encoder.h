// Executes an instrumented function on terms. The kernel uses only this class
// itself; the searches derive executors of their own from it.

#ifndef CHECKDP_LOOP_KERNEL_VCGEN_ENCODER_H
#define CHECKDP_LOOP_KERNEL_VCGEN_ENCODER_H

#include "loop/kernel/vcgen/Encoding.h"

namespace checkdp {

class Encoder;

/// What a search asks of the encoder. No advice can make a false proof.
struct Advice {
  /// For the loops in the order in which they are met: how many iterations to
  /// unroll, after which the loop must have ended. With none it is cut.
  std::vector<unsigned> Unrolled;
  /// A test or its negation that follows from the public guard, or null.
  std::function<Term(Terms &, Term Guard)> FindSettledTest;
  /// Is told of each instruction, once it has been executed.
  std::function<void(const Encoder &, ValueId)> Observe;
};

class Encoder {
public:
  Encoder(Encoding &E, std::vector<Term> Holes, Term Multiple, Advice Given)
      : E(E), T(E.T), Code(E.Problem.Code), Values(Code.Values.size()),
        Holes(std::move(Holes)), Multiple(Multiple), Given(std::move(Given)),
        Path(T.truth(true)) {}
  virtual ~Encoder() = default;

  void run();

  const Encoding &encoding() const { return E; }

  /// A number as it is, and an array as its cell at the arbitrary index.
  Term termOf(ValueId V) const { return flat(Values[V]); }
  Term path() const { return Path; }

protected:
  /// A read is expanded on the spot into choices and unknown functions, so no
  /// solver needs a theory of arrays.
  struct Array {
    std::function<Term(Term)> Element;
    Substitution Known;

    Term operator[](Term Index);
  };

  struct Value {
    Term Scalar = nullptr;
    Array *Cells = nullptr;
  };

  virtual Value argument(ValueId V);
  /// A fresh variable or function with the sort of `V`.
  virtual Value unknown(const std::string &Name, ValueId V);
  virtual Value evaluate(ValueId V);

  virtual void perform(const Instr &I);
  virtual void runLoop(BlockId Header);

  Value array(std::function<Term(Term)> Element);
  Value function(const std::string &Name, Sort Element);
  Value write(Value Old, Term Index, Term Element);
  void record(Statement::KindType Kind, Term Holds, unsigned Index = 0);
  /// Runs the iterations for which `GoesOn` holds of the number done and the
  /// condition of the next. Returns that condition for the first that it skips.
  Term unroll(BlockId Header, llvm::function_ref<bool(unsigned, Term)> GoesOn);
  void cut(BlockId Header);

  Encoding &E;
  Terms &T;
  const Program &Code;
  std::vector<Value> Values;

private:
  Term flat(Value V) const {
    return V.Cells ? (*V.Cells)[E.AnyIndex] : V.Scalar;
  }
  Value select(Term Condition, Value Then, Value Else);
  Value add(Value A, Value B);
  void assumePreconditions(const std::vector<Term> &Facts);
  void assumePublicGuard(Term Fact);
  Term settle(Term Value);
  void readNote(const Instr &I);
  void runBlock(BlockId B);
  void runBlocks(BlockId First, BlockId Last);
  Term runIteration(BlockId Header);

  std::vector<Term> Holes;
  Term Multiple;
  Advice Given;
  Term Path; ///< Whether the unrolled iterations at hand take place.
  std::deque<Array> Arrays;
  size_t LoopsMet = 0;
  std::vector<Substitution> Settled; ///< Each puts in the outcome of one test.
};

/// The meaning of a pure operation that neither takes nor gives an array.
Term encodeOperation(Terms &T, const Expression<Term> &O);

} // namespace checkdp

#endif
