#include "pass/print/Describe.h"
#include "llvm/ADT/STLExtras.h"
#include <charconv>

namespace checkdp {
namespace {

/// Deeper expressions help no reader, and shared nodes would repeat in them.
constexpr unsigned MaxDepth = 6;

struct Printer {
  const FlatFunction &F;
  std::optional<NodeId> Without;
  const std::vector<NodeId> &Known;

  static std::string wrap(std::string Text, Binding Own, Binding Context) {
    return Own < Context ? "(" + Text + ")" : std::move(Text);
  }

  bool hidesOmitted(NodeId N) const {
    return Without && llvm::is_contained(F.leavesOf({N}), *Without);
  }

  bool isOmitted(NodeId N) const {
    Op Code = F[N].Code;
    return N == Without ||
           ((Code == Op::ToReal || Code == Op::Mul || Code == Op::Div) &&
            llvm::any_of(F[N].Operands,
                         [&](NodeId In) { return isOmitted(In); }));
  }

  std::string infix(const Node &N, const char *Sign, Binding Own,
                    Binding Context, unsigned Depth) const {
    bool Associates = N.Code == Op::And || N.Code == Op::Or;
    Binding Right = Associates ? Own : Binding(int(Own) + 1);
    return wrap(print(N.left(), Own, Depth) + Sign +
                    print(N.right(), Right, Depth),
                Own, Context);
  }

  std::string compare(const Node &N, bool Negated, Binding Context,
                      unsigned Depth) const {
    if (N.Code == Op::Eq)
      return infix(N, Negated ? " != " : " == ", Binding::Compare, Context,
                   Depth);
    // The newer value reads best on the left: `answer >= threshold`.
    bool IsLess = !Negated, IsStrict = (N.Code == Op::Lt) != Negated;
    Node Shown = N;
    if (F[N.left()].Code == Op::Const ||
        (N.left() < N.right() && isPure(F[N.right()].Code))) {
      Shown.Operands = {N.right(), N.left()};
      IsLess = !IsLess;
    }
    const char *Signs[2][2] = {{" >= ", " > "}, {" <= ", " < "}};
    return infix(Shown, Signs[IsLess][IsStrict], Binding::Compare, Context,
                 Depth);
  }

  std::string call(const std::string &Name, const Node &N,
                   unsigned Depth) const {
    std::string Text = Name + "(";
    for (NodeId In : N.Operands)
      Text +=
          (Text.back() == '(' ? "" : ", ") + print(In, Binding::None, Depth);
    return Text + ")";
  }

  std::string read(const Node &N, unsigned Depth) const {
    NodeId Array = N.array();
    while (F[Array].Name.empty() && !F[Array].Operands.empty())
      Array = F[Array].Code == Op::Select ? F[Array].ifFalse()
                                          : F[Array].Operands.front();
    std::string Text = F[Array].Name.empty() ? "array" : F[Array].Name;
    if (Text.find("[]") == std::string::npos)
      Text += "[]";
    return Text.insert(Text.find("[]") + 1,
                       print(N.index(), Binding::None, Depth));
  }

  std::string sum(const Node &N, Binding Context, unsigned Depth) const {
    if (isOmitted(N.right()))
      return print(N.left(), Context, Depth);
    bool IsAdd = N.Code == Op::Add;
    if (isOmitted(N.left()))
      return IsAdd ? print(N.right(), Context, Depth)
                   : "-" + print(N.right(), Binding::Unary, Depth);
    return infix(N, IsAdd ? " + " : " - ", Binding::Sum, Context, Depth);
  }

  std::string operation(const Node &N, Binding Context, unsigned Depth) const {
    switch (N.Code) {
    case Op::Add:
    case Op::Sub:
      return sum(N, Context, Depth);
    case Op::Mul:
      return infix(N, " * ", Binding::Product, Context, Depth);
    case Op::Div:
    case Op::Quot:
      return infix(N, " / ", Binding::Product, Context, Depth);
    case Op::Rem:
      return infix(N, " % ", Binding::Product, Context, Depth);
    case Op::Eq:
    case Op::Lt:
    case Op::Le:
      return compare(N, false, Context, Depth);
    case Op::And:
      if (llvm::is_contained(Known, N.left()))
        return print(N.right(), Context, Depth - 1);
      if (llvm::is_contained(Known, N.right()))
        return print(N.left(), Context, Depth - 1);
      return infix(N, " && ", Binding::And, Context, Depth);
    case Op::Or:
      return infix(N, " || ", Binding::Or, Context, Depth);
    case Op::Not:
      if (const Node &Inner = F[N.operand()]; isComparison(Inner.Code))
        return compare(Inner, true, Context, Depth);
      return "!" + print(N.operand(), Binding::Unary, Depth);
    case Op::Select:
      return wrap(print(N.condition(), Binding::Or, Depth) + " ? " +
                      print(N.ifTrue(), Binding::Or, Depth) + " : " +
                      print(N.ifFalse(), Binding::None, Depth),
                  Binding::None, Context);
    case Op::ToReal:
    case Op::Wrap:
      return print(N.operand(), Context, Depth - 1);
    case Op::Floor:
      return call("floor", N, Depth);
    case Op::Trunc:
      return call("trunc", N, Depth);
    case Op::Pure:
      return call(N.Callee.str(), N, Depth);
    case Op::Read:
      return read(N, Depth);
    case Op::Draw:
      return "noise";
    default:
      return "...";
    }
  }

  std::string print(NodeId Id, Binding Context, unsigned Depth) const {
    const Node &N = F[Id];
    if (N.Code == Op::Const)
      return wrap(describe(N.Constant),
                  isWhole(N.Constant) ? Binding::Unary : Binding::Product,
                  Context);
    if (!N.Name.empty() && !hidesOmitted(Id))
      return N.Name;
    return Depth == MaxDepth ? "..." : operation(N, Context, Depth + 1);
  }
};

} // namespace

std::string describe(const FlatFunction &F, NodeId N, Binding Context,
                     std::optional<NodeId> Without,
                     const std::vector<NodeId> &Known) {
  return Printer{F, Without, Known}.print(N, Context, 0);
}

std::string describe(const Rational &Value) {
  if (isWhole(Value))
    return Value.get_num().get_str();
  constexpr long ShortDecimals = 1000000000;
  if (!isWhole(Rational(Value * ShortDecimals)))
    return Value.get_num().get_str() + ".0 / " + Value.get_den().get_str();
  char Text[64];
  return {Text, std::to_chars(Text, std::end(Text), nearestDouble(Value)).ptr};
}

} // namespace checkdp
