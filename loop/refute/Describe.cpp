#include "loop/refute/Describe.h"
#include "llvm/ADT/StringExtras.h"
#include <set>

namespace checkdp {
namespace {

using namespace exact;

std::string_view nameOf(const ExprNode &N) {
  switch (N.Kind) {
  case Operator::Add:
    return "add";
  case Operator::Subtract:
    return "sub";
  case Operator::Multiply:
    return "mul";
  case Operator::Divide:
    return "div";
  case Operator::Floor:
    return "floor";
  case Operator::Less:
    return "lt";
  case Operator::AtMost:
    return "le";
  case Operator::Equal:
    return "eq";
  case Operator::Select:
    return "select";
  case Operator::Call:
    return mathFunction(N.Function).Name;
  case Operator::Draw:
    return N.Noise->Name;
  case Operator::Free:
    return "free";
  case Operator::Unknown:
    break;
  }
  return "unknown";
}

class RunPrinter {
public:
  RunPrinter(llvm::raw_ostream &OS, const SymbolicRun &R) : OS(OS), R(R) {}

  /// Prints the nodes beneath `Value` that are new, and returns its name.
  std::string use(Expr Value) {
    if (Value.isConstant())
      return R.Exprs.valueOf(Value).middle().toRational().get_str();
    if (Value.kind() == Expr::Array)
      return "{" + useAll(R.Arrays[Value.index()].Cells) + "}";
    std::string Name = "%" + std::to_string(Value.index());
    if (Printed.insert(Value.index()).second) {
      std::string Operands = useAll(R.Exprs[Value].Operands);
      OS << "  " << Name << " = " << nameOf(R.Exprs[Value]) << ' ' << Operands
         << '\n';
    }
    return Name;
  }

  std::string useAll(std::span<const Expr> Values) {
    std::vector<std::string> Names;
    for (Expr Value : Values)
      if (Value != Expr())
        Names.push_back(use(Value));
    return llvm::join(Names, ", ");
  }

private:
  llvm::raw_ostream &OS;
  const SymbolicRun &R;
  std::set<size_t> Printed;
};

} // namespace

void print(llvm::raw_ostream &OS, const Model &M, const SymbolicRun &R) {
  RunPrinter Printer(OS, R);
  for (const SymbolicRun::Call &C : R.Calls) {
    std::string When = Printer.use(C.When), Shown = Printer.useAll(C.Operands);
    OS << "  if " << When << ' ' << M.Releases[C.Site].Callee << '(' << Shown
       << ")\n";
  }
  for (size_t I = 0; I < R.Outputs.size(); ++I) {
    std::string Shown = Printer.useAll({&R.Outputs[I], 1});
    OS << "  " << M.Outputs[I].Target.str() << " = " << Shown << '\n';
  }
}

} // namespace checkdp
