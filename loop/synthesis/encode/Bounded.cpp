#include "loop/synthesis/encode/Bounded.h"
#include "loop/synthesis/Limits.h"
#include "loop/synthesis/cegis/Interpreter.h"
#include <cmath>
#include <set>

namespace checkdp {
namespace {

class BoundedEncoder : public Encoder {
public:
  BoundedEncoder(Encoding &E, std::vector<Term> Holes, Term Multiple,
                 unsigned Depth, Advice Given)
      : Encoder(E, std::move(Holes), Multiple, std::move(Given)), Depth(Depth) {
  }

private:
  void runLoop(BlockId Header) override {
    unsigned Limit = Depth;
    Term Rest = unroll(Header, [&](unsigned Done, Term Running) {
      // A loop that is sure to go on has a constant length, and is followed.
      if (Running->isTrue())
        ++Limit;
      return ++Iterations < MaxUnrolledInAll && !Running->isFalse() &&
             Done < Limit;
    });
    record(Statement::Assume, T.negate(Rest));
  }

  unsigned Depth, Iterations = 0;
};

class TestEncoder : public BoundedEncoder {
public:
  TestEncoder(Encoding &E, const TestCase &Test, const std::vector<Term> &Holes,
              Term Multiple)
      : BoundedEncoder(E, Holes, Multiple, MaxUnrolledInTest, {}), Test(Test),
        Indices{T.number(-1)} {}

private:
  Term constant(const Rational &Number, Sort Type) {
    return Type == Sort::Bool ? T.truth(Number > 0) : T.number(Number);
  }

  Value fill(const Rational &Number) {
    return array([Element = T.number(Number)](Term) { return Element; });
  }

  Value argument(ValueId V) override {
    Parameter::KindType Kind = E.Problem.Tables.Parameters[V].Kind;
    if (Kind == Parameter::Holes || Kind == Parameter::Multiple)
      return Encoder::argument(V);
    const Cells &Given = Test.Arguments[V];
    if (!isArray(Code[V].Type))
      return {
          constant(Given.empty() ? 0 : Given.begin()->second, Code[V].Type)};
    Value Table = fill(0);
    for (const auto &[Index, Number] : Given) {
      if (Number == 0)
        continue;
      Table = write(Table, T.number(Index), T.number(Number));
      if (Kind != Parameter::Samples)
        Indices.insert(T.number(Index));
    }
    return Table;
  }

  Value evaluate(ValueId V) override {
    const Instr &I = Code[V];
    switch (I.Code) {
    case Op::Unset:
    case Op::Opaque:
      if (isArray(I.Type))
        return fill(Test.arbitraryValue(Code, V));
      return {constant(Test.arbitraryValue(Code, V), I.Type)};
    case Op::Sample: {
      mpz_class At =
          termOf(I.index())->Constant.get_num() % TestCase::StreamLength;
      return {(*Values[I.array()].Cells)[T.number(At)]};
    }
    case Op::Write:
      Indices.insert(termOf(I.index()));
      break;
    case Op::Eq:
      if (isArray(Code[I.left()].Type))
        return {areEqual(*Values[I.left()].Cells, *Values[I.right()].Cells)};
      break;
    case Op::Mul:
    case Op::Div:
    case Op::Quot:
    case Op::Rem:
    case Op::Wrap:
    case Op::Pure:
      return {
          linearly(I.map([this](ValueId Operand) { return termOf(Operand); }))};
    default:
      break;
    }
    return Encoder::evaluate(V);
  }

  /// A test meets the preconditions and the supports.
  void perform(const Instr &I) override {
    if (I.Code == Op::Assert)
      Encoder::perform(I);
  }

  Term areEqual(Array &A, Array &B) {
    std::vector<Term> Equalities;
    for (Term Index : Indices) {
      Term First = A[Index];
      Equalities.push_back(T.equal(First, B[Index]));
    }
    return T.all(std::move(Equalities));
  }

  Term mismatch() {
    constexpr int Unlikely = 1000003;
    return T.number(Unlikely);
  }

  Term linearly(Expression<Term> O) {
    if (O.Code == Op::Wrap)
      return T.wrapExactly(O.operand(), IntRange::fromId(O.Id));
    if (O.Code == Op::Mul) {
      Term Result = T.multiply(O.left(), O.right());
      bool IsLinear = O.left()->isNumber() || O.right()->isNumber() ||
                      !mentions(Result, [](Term Sub) {
                        return Sub->Kind == TermKind::Product;
                      });
      return IsLinear ? Result : mismatch();
    }
    // A dividend may stay unknown, but all else must be a number in each case.
    for (Term &Operand : llvm::drop_begin(O.Operands, isDivision(O.Code))) {
      if (Operand->isNumber())
        continue;
      if (Operand->Cases == 1 || Operand->Cases > MaxOperandCases)
        return mismatch();
      return T.byCases(Operand, [&](Term Case) {
        Operand = Case;
        return linearly(O);
      });
    }
    if (O.Code == Op::Pure) {
      Approximate Second =
          O.Operands.size() > 1 ? approximate(O.Operands.back()->Constant) : 0;
      auto Number = double(applyPure(
          O.math(), approximate(O.Operands.front()->Constant), Second));
      return T.number(std::isfinite(Number) ? Number : 0);
    }
    if (O.right()->isZero())
      return O.Code == Op::Div ? O.left() : O.right();
    return encodeOperation(T, O);
  }

  const TestCase &Test;
  /// Every array has one value at all other indices, as it does at -1.
  std::set<Term, TermOrder> Indices;
};

} // namespace

void encodeBounded(Encoding &E, const HoleValues &Holes, unsigned Iterations,
                   Advice Given) {
  BoundedEncoder(E, E.T.numbers(Holes), E.T.number(1), Iterations,
                 std::move(Given))
      .run();
}

std::vector<Statement> encodeTest(Terms &T, const Sketch &S,
                                  const TestCase &Test,
                                  const std::vector<Term> &Holes,
                                  Term Multiple) {
  Encoding E(T, S, {std::vector<int>(S.M.Spec.Privates.size())});
  E.Inputs.Inputs.clear(); // The test gives them all.
  TestEncoder(E, Test, Holes, Multiple).run();
  std::erase_if(E.Statements, [](const Statement &Next) {
    return Next.Kind != Statement::Assert;
  });
  return std::move(E.Statements);
}

} // namespace checkdp
