#include "loop/synthesis/smt/Describe.h"
#include "pass/print/Describe.h"
#include <algorithm>

namespace checkdp {
namespace {

/// Shared terms repeat in text, so deep ones are cut short.
constexpr unsigned MaxDepth = 8;

std::string print(Term T, Binding Context, unsigned Depth);

std::string printMonomial(Term T, const Rational &Factor, unsigned Depth) {
  std::string Above = Factor.get_num() == 1 ? "" : Factor.get_num().get_str();
  std::vector<std::string> Below;
  if (!isWhole(Factor))
    Below.push_back(Factor.get_den().get_str());
  for (Term Part : factorsOf(T))
    if (Part->Kind == TermKind::Inverse)
      Below.push_back(print(Part->operand(), Binding::Unary, Depth));
    else
      Above +=
          (Above.empty() ? "" : " * ") + print(Part, Binding::Unary, Depth);
  std::string Text = Above.empty() ? "1" : Above;
  for (const std::string &Divisor : Below)
    Text += " / " + Divisor;
  return Text;
}

/// The parts of `L` with the given sign, as a sum of positive parts.
std::string printSide(const Linear &L, int Sign, const char *Joint,
                      unsigned Depth) {
  std::string Text;
  for (const auto &[Part, Factor] : L.Parts)
    if (sgn(Factor) == Sign)
      Text +=
          (Text.empty() ? "" : Joint) + printMonomial(Part, abs(Factor), Depth);
  if (sgn(L.Constant) == Sign)
    Text += (Text.empty() ? "" : Joint) + describe(Rational(abs(L.Constant)));
  return Text;
}

std::string printSum(const Linear &L, unsigned Depth) {
  std::string Plus = printSide(L, 1, " + ", Depth);
  std::string Minus = printSide(L, -1, " - ", Depth);
  if (Minus.empty())
    return Plus.empty() ? "0" : Plus;
  return Plus + (Plus.empty() ? "-" : " - ") + Minus;
}

std::string printComparison(Term T, bool IsNegated, unsigned Depth) {
  Linear L(T->operand()), Left, Right;
  // The newest part is what the comparison is about, and goes on the left.
  int Sign = sgn(L.Parts.rbegin()->second);
  for (const auto &[Part, Factor] : L.Parts)
    (sgn(Factor) == Sign ? Left : Right).add(Part, abs(Factor));
  Right.Constant = -Sign * L.Constant;
  bool IsLess = (Sign > 0) != IsNegated, IsStrict = IsNegated;
  if (T->operand()->Type == Sort::Int && T->Kind != TermKind::IsZero &&
      Right.Constant == (IsLess == IsStrict ? 1 : -1)) {
    Right.Constant = 0;
    IsStrict = !IsStrict;
  }
  std::string Relation =
      std::string(IsLess ? " <" : " >") + (IsStrict ? " " : "= ");
  if (T->Kind == TermKind::IsZero)
    Relation = IsNegated ? " != " : " == ";
  return printSum(Left, Depth) + Relation + printSum(Right, Depth);
}

bool isAbsoluteValue(Term T) {
  Linear Total(T->arm(true));
  Total.add(T->arm(false), 1);
  return Total.Parts.empty() && Total.Constant == 0 &&
         !T->arm(true)->isNumber();
}

std::pair<std::string, Binding> printFormula(Term T, bool IsNegated,
                                             unsigned Depth) {
  if (T->Kind == TermKind::Not)
    return printFormula(T->operand(), !IsNegated, Depth);
  if (T->Kind == TermKind::AtMostZero || T->Kind == TermKind::IsZero)
    return {printComparison(T, IsNegated, Depth), Binding::Compare};
  if (T->Kind != TermKind::And)
    return {(IsNegated ? "!" : "") + print(T, Binding::Unary, Depth),
            Binding::Unary};
  Binding Own = IsNegated ? Binding::Or : Binding::And;
  std::string Text;
  for (Term Part : T->Args) {
    auto [Inner, Tightness] = printFormula(Part, IsNegated, Depth);
    Text += Text.empty() ? "" : IsNegated ? " || " : " && ";
    Text += Tightness < Own ? "(" + Inner + ")" : Inner;
  }
  return {Text, Own};
}

std::string printApplication(Term T, unsigned Depth) {
  std::string Name =
      T->Kind == TermKind::Floor ? "floor" : displayName(T->Name);
  std::string Arguments;
  for (Term Arg : T->Args)
    Arguments +=
        (Arguments.empty() ? "" : ", ") + print(Arg, Binding::None, Depth);
  if (T->Kind == TermKind::Floor || Name == T->Name)
    return Name + "(" + Arguments + ")";
  if (size_t At = Name.find("[]"); At != std::string::npos)
    return Name.insert(At + 1, Arguments);
  return Name.insert(Name.size() - Name.ends_with(')'), "[" + Arguments + "]");
}

std::pair<std::string, Binding> printTerm(Term T, unsigned Depth) {
  switch (T->Kind) {
  case TermKind::Truth:
    return {T->isTrue() ? "true" : "false", Binding::Unary};
  case TermKind::Variable:
    return {displayName(T->Name), Binding::Unary};
  case TermKind::Apply:
  case TermKind::Floor:
    return {printApplication(T, Depth), Binding::Unary};
  case TermKind::Sum:
  case TermKind::Product:
  case TermKind::Inverse:
    return {printSum(Linear(T), Depth), T->isNumber() && isWhole(T->Constant)
                                            ? Binding::Unary
                                            : Binding::Sum};
  case TermKind::Ite:
    if (T->Type == Sort::Bool &&
        (T->arm(true)->Kind == TermKind::Not
             ? T->arm(true)->operand() == T->arm(false)
             : T->arm(false)->Kind == TermKind::Not &&
                   T->arm(false)->operand() == T->arm(true)))
      return {print(T->condition(), Binding::Unary, Depth) +
                  " == " + print(T->arm(true), Binding::Unary, Depth),
              Binding::Compare};
    if (T->Type != Sort::Bool && isAbsoluteValue(T)) {
      bool IsSecond = Linear(T->arm(true)).Parts.rbegin()->second < 0;
      return {"fabs(" + print(T->arm(!IsSecond), Binding::None, Depth) + ")",
              Binding::Unary};
    }
    return {print(T->condition(), Binding::Or, Depth) + " ? " +
                print(T->arm(true), Binding::Or, Depth) + " : " +
                print(T->arm(false), Binding::None, Depth),
            Binding::None};
  default:
    return printFormula(T, false, Depth);
  }
}

std::string print(Term T, Binding Context, unsigned Depth) {
  if (Depth == MaxDepth)
    return "...";
  auto [Text, Own] = printTerm(T, Depth + 1);
  return Own < Context ? "(" + Text + ")" : Text;
}

} // namespace

std::string displayName(const std::string &Name) {
  return Name.substr(0, Name.rfind(NameSuffix));
}

std::string describe(Term T) { return print(T, Binding::None, 0); }

} // namespace checkdp
