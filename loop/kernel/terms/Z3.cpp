#include "loop/kernel/terms/Z3.h"
#include <cstdio>
#include <cstdlib>
#include <z3.h>

namespace checkdp {
namespace {

constexpr unsigned LinearWorkLimit = 3000000, ExactWorkLimit = 300000;
constexpr unsigned DefaultTotalWork = 12000000;

/// An error here is a bug of ours. The worker that dies of it gives `unknown`.
void stopOnError(Z3_context Context, Z3_error_code Code) {
  std::fprintf(stderr, "checkdp: Z3: %s\n", Z3_get_error_msg(Context, Code));
  std::abort();
}

/// One for the process, since making one costs as much as a small proof. It
/// keeps every term alive.
Z3_context context() {
  static Z3_context Context = [] {
    Z3_config Config = Z3_mk_config();
    Z3_context Made = Z3_mk_context(Config);
    Z3_del_config(Config);
    Z3_set_error_handler(Made, stopOnError);
    return Made;
  }();
  return Context;
}

} // namespace

struct Z3Solver::State {
  Z3_context C = context();
  Arithmetic Mode = Arithmetic::Linear;
  Z3_solver Solver = nullptr;
  Z3_model Model = nullptr;
  uint64_t WorkDone = 0, WorkLimit = DefaultTotalWork;
  std::unordered_map<Term, Z3_ast> Translated;

  Z3_sort sortOf(Sort Type) const {
    if (Type == Sort::Bool)
      return Z3_mk_bool_sort(C);
    return Type == Sort::Int ? Z3_mk_int_sort(C) : Z3_mk_real_sort(C);
  }

  Z3_ast numeral(const Rational &Value, Sort Type) const {
    if (isWhole(Value) && Value.get_num().fits_slong_p())
      return Z3_mk_int64(C, Value.get_num().get_si(), sortOf(Type));
    return Z3_mk_numeral(C, Value.get_str().c_str(), sortOf(Type));
  }

  Z3_ast unknown(Term T) const {
    return Z3_mk_const(C, Z3_mk_int_symbol(C, int(T->Id)), sortOf(T->Type));
  }

  Z3_ast as(Term T, Sort Type) {
    if (T->isNumber())
      return numeral(T->Constant, Type);
    return T->Type == Type ? translate(T) : Z3_mk_int2real(C, translate(T));
  }

  std::vector<Z3_ast> allAs(Term T, Sort Type) {
    std::vector<Z3_ast> Args;
    Args.reserve(T->Args.size());
    for (Term Arg : T->Args)
      Args.push_back(as(Arg, Type));
    return Args;
  }

  /// Arguments are always real, so that a name has one signature.
  Z3_ast call(const std::string &Name, const std::vector<Z3_ast> &Args,
              Sort Type) const {
    std::vector<Z3_sort> Domain(Args.size(), sortOf(Sort::Real));
    Z3_func_decl Function =
        Z3_mk_func_decl(C, Z3_mk_string_symbol(C, Name.c_str()), Domain.size(),
                        Domain.data(), sortOf(Type));
    return Z3_mk_app(C, Function, Args.size(), Args.data());
  }

  Z3_ast application(const std::string &Name, Term T) {
    return call(Name, allAs(T, Sort::Real), T->Type);
  }

  /// Without the constant.
  Z3_ast weightedSum(Term T, Sort Type) {
    if (T->Kind != TermKind::Sum)
      return as(T, Type);
    std::vector<Z3_ast> Parts = allAs(T, Type);
    for (size_t I = 0; I < Parts.size(); ++I)
      if (T->Factors[I] != 1) {
        Z3_ast Pair[] = {numeral(T->Factors[I], Type), Parts[I]};
        Parts[I] = Z3_mk_mul(C, 2, Pair);
      }
    return Parts.size() == 1 ? Parts[0]
                             : Z3_mk_add(C, Parts.size(), Parts.data());
  }

  Z3_ast comparison(Term T) {
    Term Difference = T->Args[0];
    Z3_ast Left = weightedSum(Difference, Difference->Type);
    Z3_ast Right = numeral(-Difference->Constant, Difference->Type);
    return T->Kind == TermKind::IsZero ? Z3_mk_eq(C, Left, Right)
                                       : Z3_mk_le(C, Left, Right);
  }

  /// As a function, a product of cells is equal to that of equal cells.
  Z3_ast abstraction(Term T) {
    if (T->Kind == TermKind::Inverse)
      return application("inverse", T);
    std::vector<Z3_ast> Cells;
    std::string Name = T->Type == Sort::Int ? "whole" : "real";
    for (Term Factor : T->Args)
      if (Factor->Kind == TermKind::Apply ||
          (Factor->Kind == TermKind::Inverse && Factor->Args[0]->Cases > 1))
        Cells.push_back(as(Factor, Sort::Real));
      else
        Name += " * " + std::to_string(Factor->Id);
    return Cells.empty() ? unknown(T) : call(Name + " * cells", Cells, T->Type);
  }

  Z3_ast nonlinear(Term T) {
    if (Mode == Arithmetic::Linear)
      return abstraction(T);
    std::vector<Z3_ast> Args = allAs(T, T->Type);
    if (T->Kind == TermKind::Product)
      return Z3_mk_mul(C, Args.size(), Args.data());
    Z3_ast Inverse = unknown(T), Zero = numeral(0, Sort::Real);
    Z3_ast Pair[] = {Args[0], Inverse};
    Z3_solver_assert(
        C, Solver,
        Z3_mk_ite(C, Z3_mk_eq(C, Args[0], Zero), Z3_mk_eq(C, Inverse, Zero),
                  Z3_mk_eq(C, Z3_mk_mul(C, 2, Pair), numeral(1, Sort::Real))));
    return Inverse;
  }

  Z3_ast build(Term T) {
    switch (T->Kind) {
    case TermKind::Truth:
      return T->isTrue() ? Z3_mk_true(C) : Z3_mk_false(C);
    case TermKind::Variable:
      return unknown(T);
    case TermKind::Apply:
      return application(T->Name, T);
    case TermKind::Sum: {
      Z3_ast Constant = numeral(T->Constant, T->Type);
      if (T->isNumber())
        return Constant;
      Z3_ast Pair[] = {weightedSum(T, T->Type), Constant};
      return T->Constant == 0 ? Pair[0] : Z3_mk_add(C, 2, Pair);
    }
    case TermKind::Product:
    case TermKind::Inverse:
      return nonlinear(T);
    case TermKind::Floor:
      return Z3_mk_real2int(C, as(T->Args[0], Sort::Real));
    case TermKind::Ite: {
      Z3_ast Test = translate(T->Args[0]), Then = as(T->Args[1], T->Type);
      return Z3_mk_ite(C, Test, Then, as(T->Args[2], T->Type));
    }
    case TermKind::AtMostZero:
    case TermKind::IsZero:
      return comparison(T);
    case TermKind::Not:
      return Z3_mk_not(C, translate(T->Args[0]));
    case TermKind::And:
      break;
    }
    std::vector<Z3_ast> Args = allAs(T, Sort::Bool);
    return Z3_mk_and(C, Args.size(), Args.data());
  }

  Z3_ast translate(Term T) {
    if (auto It = Translated.find(T); It != Translated.end())
      return It->second;
    Z3_ast Result = build(T);
    return Translated[T] = Result;
  }

  /// Z3's count of the work that the whole context has done.
  uint64_t workSoFar() const {
    Z3_stats Statistics = Z3_solver_get_statistics(C, Solver);
    Z3_stats_inc_ref(C, Statistics);
    uint64_t Count = 0;
    for (unsigned I = 0; I < Z3_stats_size(C, Statistics); ++I)
      if (Z3_stats_get_key(C, Statistics, I) ==
          std::string_view("rlimit count"))
        Count = Z3_stats_is_uint(C, Statistics, I)
                    ? Z3_stats_get_uint_value(C, Statistics, I)
                    : uint64_t(Z3_stats_get_double_value(C, Statistics, I));
    Z3_stats_dec_ref(C, Statistics);
    return Count;
  }

  void forgetModel() {
    if (Model)
      Z3_model_dec_ref(C, Model);
    Model = nullptr;
  }
};

Z3Solver::Z3Solver(Arithmetic Mode) : S(new State) {
  Z3_context C = S->C;
  S->Mode = Mode;
  bool IsLinear = Mode == Arithmetic::Linear;
  S->Solver = IsLinear ? Z3_mk_simple_solver(C) : Z3_mk_solver(C);
  Z3_solver_inc_ref(C, S->Solver);
  Z3_params Options = Z3_mk_params(C);
  Z3_params_inc_ref(C, Options);
  auto Set = [&](const char *Name, unsigned Value) {
    Z3_params_set_uint(C, Options, Z3_mk_string_symbol(C, Name), Value);
  };
  Set("rlimit", IsLinear ? LinearWorkLimit : ExactWorkLimit);
  if (IsLinear) {
    Set("smt.arith.solver", 2);
    Set("smt.relevancy", 0);
  }
  Z3_solver_set_params(C, S->Solver, Options);
  Z3_params_dec_ref(C, Options);
}

Z3Solver::~Z3Solver() {
  S->forgetModel();
  Z3_solver_dec_ref(S->C, S->Solver);
}

void Z3Solver::add(Term Fact) {
  Z3_solver_assert(S->C, S->Solver, S->translate(Fact));
}

void Z3Solver::limitWork(unsigned Total) { S->WorkLimit = Total; }

Answer Z3Solver::check(std::span<const Term> Assumptions) {
  std::vector<Z3_ast> Literals;
  Literals.reserve(Assumptions.size());
  for (Term Assumption : Assumptions)
    Literals.push_back(S->translate(Assumption));
  S->forgetModel();
  if (S->WorkDone > S->WorkLimit)
    return Answer::Unknown;
  uint64_t Start = S->workSoFar();
  Z3_lbool Result =
      Literals.empty() ? Z3_solver_check(S->C, S->Solver)
                       : Z3_solver_check_assumptions(
                             S->C, S->Solver, Literals.size(), Literals.data());
  S->WorkDone += S->workSoFar() - Start;
  if (Result != Z3_L_TRUE)
    return Result == Z3_L_FALSE ? Answer::Unsat : Answer::Unknown;
  S->Model = Z3_solver_get_model(S->C, S->Solver);
  Z3_model_inc_ref(S->C, S->Model);
  return Answer::Sat;
}

std::optional<Rational> Z3Solver::valueOf(Term Unknown) {
  auto It = S->Translated.find(Unknown);
  Z3_ast Value = nullptr;
  Z3_context C = S->C;
  if (It == S->Translated.end() ||
      !Z3_model_eval(C, S->Model, It->second, true, &Value))
    return std::nullopt;
  if (Unknown->Type == Sort::Bool)
    return Z3_get_bool_value(C, Value) == Z3_L_TRUE ? 1 : 0;
  constexpr unsigned Digits = 20;
  if (Z3_is_algebraic_number(C, Value))
    Value = Z3_get_algebraic_number_lower(C, Value, Digits);
  if (!Z3_is_numeral_ast(C, Value))
    return std::nullopt;
  return Rational(Z3_get_numeral_string(C, Value));
}

std::vector<Term> Z3Solver::core(std::span<const Term> Assumptions) {
  Z3_ast_vector Core = Z3_solver_get_unsat_core(S->C, S->Solver);
  Z3_ast_vector_inc_ref(S->C, Core);
  std::unordered_set<Z3_ast> Members;
  for (unsigned I = 0; I < Z3_ast_vector_size(S->C, Core); ++I)
    Members.insert(Z3_ast_vector_get(S->C, Core, I));
  Z3_ast_vector_dec_ref(S->C, Core);
  std::vector<Term> Result;
  for (Term Assumption : Assumptions)
    if (Members.contains(S->translate(Assumption)))
      Result.push_back(Assumption);
  return Result;
}

} // namespace checkdp
