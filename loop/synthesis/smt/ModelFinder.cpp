#include "loop/synthesis/smt/ModelFinder.h"

namespace checkdp {

Z3_ast ModelFinder::nonlinear(Term T) {
  if (Mode == Arithmetic::Linear)
    return Z3Solver::nonlinear(T);
  std::vector<Z3_ast> Args = operandsAs(T, T->Type);
  if (T->Kind == TermKind::Product)
    return Z3_mk_mul(C, Args.size(), Args.data());
  Z3_ast Divisor = Args.front(), Inverse = unknown(T),
         Zero = numeral(0, Sort::Real);
  Z3_ast Pair[] = {Divisor, Inverse};
  Z3_solver_assert(
      C, Handle,
      Z3_mk_ite(C, Z3_mk_eq(C, Divisor, Zero), Z3_mk_eq(C, Inverse, Zero),
                Z3_mk_eq(C, Z3_mk_mul(C, 2, Pair), numeral(1, Sort::Real))));
  return Inverse;
}

/// Z3's count of the work that the whole context has done.
uint64_t ModelFinder::workSoFar() const {
  Z3_stats Statistics = Z3_solver_get_statistics(C, Handle);
  Z3_stats_inc_ref(C, Statistics);
  uint64_t Count = 0;
  for (unsigned I = 0; I < Z3_stats_size(C, Statistics); ++I)
    if (Z3_stats_get_key(C, Statistics, I) == std::string_view("rlimit count"))
      Count = Z3_stats_is_uint(C, Statistics, I)
                  ? Z3_stats_get_uint_value(C, Statistics, I)
                  : uint64_t(Z3_stats_get_double_value(C, Statistics, I));
  Z3_stats_dec_ref(C, Statistics);
  return Count;
}

void ModelFinder::forgetModel() {
  if (Model)
    Z3_model_dec_ref(C, std::exchange(Model, nullptr));
}

Answer ModelFinder::solve(std::span<const Term> Assumptions) {
  forgetModel();
  if (WorkDone > WorkLimit)
    return Answer::Unknown;
  uint64_t Start = workSoFar();
  Answer Result = check(Assumptions);
  WorkDone += workSoFar() - Start;
  if (Result == Answer::Sat) {
    Model = Z3_solver_get_model(C, Handle);
    Z3_model_inc_ref(C, Model);
  }
  return Result;
}

std::optional<Rational> ModelFinder::valueOf(Term Unknown) {
  assert(Model && "the last answer was not Sat");
  auto It = Translated.find(Unknown);
  Z3_ast Value = nullptr;
  if (It == Translated.end() ||
      !Z3_model_eval(C, Model, It->second, true, &Value))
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

std::vector<Term> ModelFinder::core(std::span<const Term> Assumptions) {
  Z3_ast_vector Core = Z3_solver_get_unsat_core(C, Handle);
  Z3_ast_vector_inc_ref(C, Core);
  std::unordered_set<Z3_ast> Members;
  for (unsigned I = 0; I < Z3_ast_vector_size(C, Core); ++I)
    Members.insert(Z3_ast_vector_get(C, Core, I));
  Z3_ast_vector_dec_ref(C, Core);
  std::vector<Term> Result;
  for (Term Assumption : Assumptions)
    if (Members.contains(translate(Assumption)))
      Result.push_back(Assumption);
  return Result;
}

} // namespace checkdp
