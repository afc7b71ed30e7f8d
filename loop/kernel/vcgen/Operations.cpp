#include "loop/kernel/vcgen/Operations.h"
#include "loop/kernel/terms/Lemmas.h"
#include "loop/synthesis/cegis/Interpreter.h"

namespace checkdp {
namespace {

Term truncate(Terms &T, Term A) {
  Term Down = T.floor(A);
  if (Down == A)
    return A;
  Term Up = T.scale(T.floor(T.scale(A, -1)), -1);
  return T.ite(T.atMost(T.number(0), A), Down, Up);
}

Term divide(Terms &T, Term A, Term B) {
  Term IsZero = T.equal(B, T.number(0));
  Term Quotient = T.multiply(A, T.inverse(B));
  return IsZero->isFalse()
             ? Quotient
             : T.ite(IsZero, T.apply("over_zero", Sort::Real, {A}), Quotient);
}

Term divideWhole(Terms &T, Op Code, Term A, Term B) {
  if (!B->isNumber() || B->isZero())
    return T.apply(Code == Op::Quot ? "quot" : "rem", Sort::Int, {A, B});
  Term Quotient = truncate(T, T.scale(A, 1 / B->Constant));
  return Code == Op::Quot ? Quotient
                          : T.subtract(A, T.scale(Quotient, B->Constant));
}

Term applyFunction(Terms &T, const Instr &I, const std::vector<Term> &In) {
  if (I.Callee == "exp" || I.Callee == "log")
    return I.Callee == "exp" ? T.exp(In[0]) : T.log(In[0]);
  constexpr int LargestShift = 127;
  if (I.Callee == "pow2" && In[0]->isNumber() && In[0]->Constant >= 0 &&
      In[0]->Constant <= LargestShift)
    return T.number(mpz_class(1) << In[0]->Constant.get_num().get_ui());
  return T.apply(I.Callee.str(), I.Type, In);
}

Term mismatch(Terms &T) {
  constexpr int Unlikely = 1000003;
  return T.number(Unlikely);
}

/// Applies `Function` once the operands from `First` on are numbers.
Term whenKnown(Terms &T, std::vector<Term> In, size_t First,
               const std::function<Term(const std::vector<Term> &)> &Function) {
  constexpr unsigned MaxCases = 8;
  for (size_t I = First; I < In.size(); ++I) {
    if (In[I]->isNumber())
      continue;
    if (In[I]->Cases == 1 || In[I]->Cases > MaxCases)
      return mismatch(T);
    return T.byCases(In[I], [&](Term Case) {
      In[I] = Case;
      return whenKnown(T, In, I, Function);
    });
  }
  return Function(In);
}

} // namespace

Term encodeOperation(Terms &T, const Instr &I, const std::vector<Term> &In) {
  switch (I.Code) {
  case Op::Add:
    return T.add(In[0], In[1]);
  case Op::Sub:
    return T.subtract(In[0], In[1]);
  case Op::Mul:
    return T.multiply(In[0], In[1]);
  case Op::Div:
    return divide(T, In[0], In[1]);
  case Op::Quot:
  case Op::Rem:
    return divideWhole(T, I.Code, In[0], In[1]);
  case Op::Floor:
    return T.floor(In[0]);
  case Op::Trunc:
    return truncate(T, In[0]);
  case Op::Wrap:
    return wrapTerm(T, In[0], IntRange::fromId(I.Id));
  case Op::Eq:
    return T.equal(In[0], In[1]);
  case Op::Lt:
    return T.less(In[0], In[1]);
  case Op::Le:
    return T.atMost(In[0], In[1]);
  case Op::And:
    return T.both(In[0], In[1]);
  case Op::Or:
    return T.either(In[0], In[1]);
  case Op::Not:
    return T.negate(In[0]);
  case Op::Select:
    return T.ite(In[0], In[1], In[2]);
  case Op::Pure:
    return applyFunction(T, I, In);
  case Op::ToReal:
    return In[0];
  default:
    std::abort();
  }
}

Term encodeForSearch(Terms &T, const Instr &I, const std::vector<Term> &In) {
  switch (I.Code) {
  case Op::Div:
  case Op::Quot:
  case Op::Rem:
    return whenKnown(T, In, 1, [&](const std::vector<Term> &Known) {
      if (Known[1]->isZero())
        return I.Code == Op::Div ? Known[0] : Known[1];
      return encodeOperation(T, I, Known);
    });
  case Op::Pure:
    return whenKnown(T, In, 0, [&](const std::vector<Term> &Known) {
      auto Value = double(applyPure(
          I.Callee.str(), approximate(Known[0]->Constant),
          approximate(Known.back()->Constant) * int(Known.size() > 1)));
      return T.number(std::isfinite(Value) ? Value : 0);
    });
  case Op::Mul: {
    Term Result = T.multiply(In[0], In[1]);
    bool IsLinear = true;
    if (!In[0]->isNumber() && !In[1]->isNumber())
      walk({&Result, 1}, [&](Term Sub) {
        IsLinear = IsLinear && Sub->Kind != TermKind::Product;
      });
    return IsLinear ? Result : mismatch(T);
  }
  case Op::Wrap:
    return exactWrapTerm(T, In[0], IntRange::fromId(I.Id));
  default:
    return encodeOperation(T, I, In);
  }
}

} // namespace checkdp
