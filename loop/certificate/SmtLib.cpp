#include "loop/certificate/SmtLib.h"
#include <algorithm>
#include <set>

namespace checkdp {
namespace {

const char *sortName(Sort Type) {
  if (Type == Sort::Bool)
    return "Bool";
  return Type == Sort::Int ? "Int" : "Real";
}

/// Names and comments come from the user's source, and must stay text.
std::string printable(std::string Text) {
  for (char &C : Text)
    if (C < ' ' || C > '~' || C == '|' || C == '\\')
      C = '_';
  return Text;
}

std::string numeral(const Rational &Value, Sort Type) {
  std::string Point = Type == Sort::Real ? ".0" : "";
  std::string Text = mpz_class(abs(Value.get_num())).get_str() + Point;
  if (!isWhole(Value))
    Text = "(/ " + Text + " " + Value.get_den().get_str() + Point + ")";
  return Value < 0 ? "(- " + Text + ")" : Text;
}

class Writer {
public:
  std::string write(const std::vector<ScriptSection> &Sections) {
    Script = "(set-logic ALL)\n";
    for (const ScriptSection &Section : Sections) {
      Script += "\n; " + printable(Section.Comment) + "\n";
      for (Term Formula : Section.Formulas) {
        walk({&Formula, 1}, Seen, [&](Term Sub) { define(Sub); });
        Script += "(assert " + as(Formula, Sort::Bool) + ")\n";
      }
    }
    return Script + "\n(check-sat)\n";
  }

private:
  /// The prefix keeps a name apart from the solver's own. Functions of one name
  /// and different signatures are different functions, and are numbered.
  std::string symbol(Term T) {
    std::vector<Signature> &Known = Signatures[T->Name];
    Signature Own{T->Args.size(), T->Type};
    size_t Index = llvm::find(Known, Own) - Known.begin();
    if (Index == Known.size())
      Known.push_back(Own);
    return "|c." + printable(T->Name) +
           (Index ? " " + std::to_string(Index) : "") + "|";
  }

  std::string as(Term T, Sort Type) {
    if (T->Name == IdentityName)
      return as(T->operand(), Type);
    if (T->isNumber())
      return numeral(T->Constant, Type);
    if (T->Kind == TermKind::Truth)
      return T->isTrue() ? "true" : "false";
    std::string Name =
        T->Kind == TermKind::Variable ? symbol(T) : "t" + std::to_string(T->Id);
    return T->Type == Type ? Name : "(to_real " + Name + ")";
  }

  std::string call(const std::string &Head, Term T, Sort Type) {
    std::string Text = "(" + Head;
    for (Term Arg : T->Args)
      Text += " " + as(Arg, Type);
    return Text + ")";
  }

  std::string sum(Term T) {
    std::string Text = "(+ " + numeral(T->Constant, T->Type);
    for (size_t I = 0; I < T->Args.size(); ++I)
      Text += T->Factors[I] == 1 ? " " + as(T->Args[I], T->Type)
                                 : " (* " + numeral(T->Factors[I], T->Type) +
                                       " " + as(T->Args[I], T->Type) + ")";
    return Text + ")";
  }

  std::string body(Term T) {
    switch (T->Kind) {
    case TermKind::Apply:
      return call(symbol(T), T, Sort::Real);
    case TermKind::Sum:
      return sum(T);
    case TermKind::Product:
      return call("*", T, T->Type);
    case TermKind::Inverse:
      return call("inverse", T, Sort::Real);
    case TermKind::Floor:
      return call("to_int", T, Sort::Real);
    case TermKind::Ite:
      return "(ite " + as(T->condition(), Sort::Bool) + " " +
             as(T->arm(true), T->Type) + " " + as(T->arm(false), T->Type) + ")";
    case TermKind::AtMostZero:
    case TermKind::IsZero:
      return (T->Kind == TermKind::IsZero ? "(= " : "(<= ") +
             as(T->operand(), T->operand()->Type) + " " +
             numeral(0, T->operand()->Type) + ")";
    default:
      return call(T->Kind == TermKind::Not ? "not" : "and", T, Sort::Bool);
    }
  }

  void declare(const std::string &Name, size_t Arity, Sort Type) {
    if (!Declared.insert(Name).second)
      return;
    Script += "(declare-fun " + Name + " (";
    for (size_t I = 0; I < Arity; ++I)
      Script += I ? " Real" : "Real";
    Script += std::string(") ") + sortName(Type) + ")\n";
  }

  void define(Term T) {
    if (T->Name == IdentityName)
      return;
    if (T->Kind == TermKind::Variable || T->Kind == TermKind::Apply)
      declare(symbol(T), T->Args.size(), T->Type);
    if (T->Kind == TermKind::Inverse)
      declare("inverse", 1, Sort::Real);
    if (T->Args.empty())
      return;
    std::string Name = as(T, T->Type);
    Script += "(define-fun " + Name + " () " + sortName(T->Type) + " " +
              body(T) + ")\n";
    if (T->Kind == TermKind::Inverse) {
      std::string Divisor = as(T->operand(), Sort::Real);
      Script += "(assert (ite (= " + Divisor + " 0.0) (= " + Name +
                " 0.0) (= (* " + Divisor + " " + Name + ") 1.0)))\n";
    }
  }

  using Signature = std::pair<size_t, Sort>;

  std::map<std::string, std::vector<Signature>> Signatures;
  std::string Script;

  std::unordered_set<Term> Seen;
  std::set<std::string> Declared;
};

} // namespace

std::string toSmtLib(const std::vector<ScriptSection> &Sections) {
  return Writer().write(Sections);
}

} // namespace checkdp
