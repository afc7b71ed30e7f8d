#include "loop/kernel/terms/Z3.h"
#include "loop/kernel/Limits.h"
#include "llvm/ADT/Twine.h"

namespace checkdp {

/// One for the process, since making one costs as much as a small proof. It
/// keeps every term alive.
static Z3_context context() {
  static Z3_context Context = [] {
    Z3_config Config = Z3_mk_config();
    Z3_context Made = Config ? Z3_mk_context(Config) : nullptr;
    if (!Made)
      llvm::report_fatal_error("Z3 could not start");
    Z3_del_config(Config);
    Z3_set_error_handler(Made, [](Z3_context In, Z3_error_code Code) {
      llvm::report_fatal_error(llvm::Twine("Z3: ") +
                               Z3_get_error_msg(In, Code));
    });
    return Made;
  }();
  return Context;
}

Z3Solver::Z3Solver(bool IsLinear)
    : C(context()),
      Handle(IsLinear ? Z3_mk_simple_solver(C) : Z3_mk_solver(C)) {
  Z3_solver_inc_ref(C, Handle);
  Z3_params Options = Z3_mk_params(C);
  Z3_params_inc_ref(C, Options);
  auto Named = [&](const char *Name) { return Z3_mk_string_symbol(C, Name); };
  // Z3 would catch an interrupt, and answer "unknown".
  Z3_params_set_bool(C, Options, Named("ctrl_c"), false);
  Z3_params_set_uint(C, Options, Named("rlimit"),
                     IsLinear ? MaxQueryWork : MaxNonlinearQueryWork);
  if (IsLinear) {
    Z3_params_set_uint(C, Options, Named("smt.arith.solver"), 2);
    Z3_params_set_uint(C, Options, Named("smt.relevancy"), 0);
  }
  Z3_solver_set_params(C, Handle, Options);
  Z3_params_dec_ref(C, Options);
}

Answer Z3Solver::check(std::span<const Term> Assumptions) {
  std::vector<Z3_ast> Literals;
  for (Term Assumption : Assumptions)
    Literals.push_back(translate(Assumption));
  Z3_lbool Result =
      Z3_solver_check_assumptions(C, Handle, Literals.size(), Literals.data());
  if (Result == Z3_L_UNDEF)
    return Answer::Unknown;
  return Result == Z3_L_FALSE ? Answer::Unsat : Answer::Sat;
}

Z3_sort Z3Solver::sortOf(Sort Type) const {
  if (Type == Sort::Bool)
    return Z3_mk_bool_sort(C);
  return Type == Sort::Int ? Z3_mk_int_sort(C) : Z3_mk_real_sort(C);
}

Z3_ast Z3Solver::numeral(const Rational &Value, Sort Type) const {
  assert(Type == Sort::Real || isWhole(Value));
  if (isWhole(Value) && Value.get_num().fits_slong_p())
    return Z3_mk_int64(C, Value.get_num().get_si(), sortOf(Type));
  return Z3_mk_numeral(C, Value.get_str().c_str(), sortOf(Type));
}

Z3_ast Z3Solver::unknown(Term T) const {
  return Z3_mk_const(C, Z3_mk_int_symbol(C, int(T->Id)), sortOf(T->Type));
}

Z3_ast Z3Solver::as(Term T, Sort Type) {
  if (T->isNumber())
    return numeral(T->Constant, Type);
  return T->Type == Type ? translate(T) : Z3_mk_int2real(C, translate(T));
}

std::vector<Z3_ast> Z3Solver::operandsAs(Term T, Sort Type) {
  std::vector<Z3_ast> Args;
  Args.reserve(T->Args.size());
  for (Term Arg : T->Args)
    Args.push_back(as(Arg, Type));
  return Args;
}

/// Arguments are always real, so that a name has one signature.
Z3_ast Z3Solver::call(const std::string &Name, const std::vector<Z3_ast> &Args,
                      Sort Type) const {
  std::vector<Z3_sort> Domain(Args.size(), sortOf(Sort::Real));
  Z3_func_decl Function =
      Z3_mk_func_decl(C, Z3_mk_string_symbol(C, Name.c_str()), Domain.size(),
                      Domain.data(), sortOf(Type));
  return Z3_mk_app(C, Function, Args.size(), Args.data());
}

/// Without the constant.
Z3_ast Z3Solver::weightedSum(Term T) {
  if (T->Kind != TermKind::Sum)
    return translate(T);
  std::vector<Z3_ast> Parts = operandsAs(T, T->Type);
  for (size_t I = 0; I < Parts.size(); ++I)
    if (T->Factors[I] != 1) {
      Z3_ast Pair[] = {numeral(T->Factors[I], T->Type), Parts[I]};
      Parts[I] = Z3_mk_mul(C, 2, Pair);
    }
  return Parts.size() == 1 ? Parts.front()
                           : Z3_mk_add(C, Parts.size(), Parts.data());
}

/// As a function, a product of cells is equal to that of equal cells.
Z3_ast Z3Solver::nonlinear(Term T) {
  if (T->Kind == TermKind::Inverse)
    return call("inverse", operandsAs(T, Sort::Real), T->Type);
  std::vector<Z3_ast> Cells;
  std::string Name = T->Type == Sort::Int ? "whole" : "real";
  for (Term Factor : T->Args)
    if (Factor->Kind == TermKind::Apply ||
        (Factor->Kind == TermKind::Inverse && Factor->operand()->Cases > 1))
      Cells.push_back(as(Factor, Sort::Real));
    else
      Name += " * " + std::to_string(Factor->Id);
  return Cells.empty() ? unknown(T) : call(Name + " * cells", Cells, T->Type);
}

Z3_ast Z3Solver::build(Term T) {
  switch (T->Kind) {
  case TermKind::Truth:
    return T->isTrue() ? Z3_mk_true(C) : Z3_mk_false(C);
  case TermKind::Variable:
    return unknown(T);
  case TermKind::Apply:
    return call(T->Name, operandsAs(T, Sort::Real), T->Type);
  case TermKind::Sum: {
    Z3_ast Constant = numeral(T->Constant, T->Type);
    if (T->isNumber())
      return Constant;
    Z3_ast Pair[] = {weightedSum(T), Constant};
    return T->Constant == 0 ? Pair[0] : Z3_mk_add(C, 2, Pair);
  }
  case TermKind::Product:
  case TermKind::Inverse:
    return nonlinear(T);
  case TermKind::Floor:
    return Z3_mk_real2int(C, as(T->operand(), Sort::Real));
  case TermKind::Ite: {
    Z3_ast Test = translate(T->condition()), Then = as(T->arm(true), T->Type);
    return Z3_mk_ite(C, Test, Then, as(T->arm(false), T->Type));
  }
  case TermKind::AtMostZero:
  case TermKind::IsZero: {
    Z3_ast Left = weightedSum(T->operand());
    Z3_ast Right = numeral(-T->operand()->Constant, T->operand()->Type);
    return (T->Kind == TermKind::IsZero ? Z3_mk_eq : Z3_mk_le)(C, Left, Right);
  }
  case TermKind::Not:
    return Z3_mk_not(C, translate(T->operand()));
  case TermKind::And:
    break;
  }
  std::vector<Z3_ast> Args = operandsAs(T, Sort::Bool);
  return Z3_mk_and(C, Args.size(), Args.data());
}

Z3_ast Z3Solver::translate(Term T) {
  if (auto It = Translated.find(T); It != Translated.end())
    return It->second;
  Z3_ast Result = build(T);
  return Translated[T] = Result;
}

} // namespace checkdp
