#include "pass/print/Listing.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace checkdp {
namespace {

const char *nameOf(Op Code) {
  switch (Code) {
  case Op::Const:
    return "const";
  case Op::Input:
    return "input";
  case Op::Phi:
    return "phi";
  case Op::Add:
    return "add";
  case Op::Sub:
    return "sub";
  case Op::Mul:
    return "mul";
  case Op::Div:
    return "div";
  case Op::Quot:
    return "quot";
  case Op::Rem:
    return "rem";
  case Op::ToReal:
    return "toreal";
  case Op::Floor:
    return "floor";
  case Op::Trunc:
    return "trunc";
  case Op::Wrap:
    return "wrap";
  case Op::Eq:
    return "eq";
  case Op::Lt:
    return "lt";
  case Op::Le:
    return "le";
  case Op::And:
    return "and";
  case Op::Or:
    return "or";
  case Op::Not:
    return "not";
  case Op::Select:
    return "select";
  case Op::Read:
    return "read";
  case Op::Write:
    return "write";
  case Op::Fill:
    return "fill";
  case Op::Pure:
    return "pure";
  case Op::Unset:
    return "unset";
  case Op::Opaque:
    return "opaque";
  case Op::Draw:
    return "draw";
  case Op::Claim:
    return "claim";
  case Op::Require:
    return "require";
  case Op::Private:
    return "private";
  case Op::Release:
    return "release";
  case Op::Output:
    return "output";
  case Op::Abort:
    return "abort";
  case Op::Trap:
    return "trap";
  case Op::Displace:
    return "displace";
  case Op::Sample:
    return "sample";
  case Op::Assume:
    return "assume";
  case Op::Assert:
    return "assert";
  case Op::Note:
    return "note";
  }
  llvm_unreachable("bad operation");
}

/// `Table` holds nodes or instructions.
template <typename Values>
std::string referenceTo(const Values &Table, unsigned V) {
  if (Table[V].Code != Op::Const)
    return "%" + std::to_string(V);
  if (Table[V].Type == Sort::Bool)
    return Table[V].Constant != 0 ? "true" : "false";
  return Table[V].Constant.get_str();
}

template <typename Values>
void printLine(raw_ostream &OS, const Values &Table, unsigned V,
               unsigned Indent) {
  const auto &Own = Table[V];
  OS.indent(Indent);
  if (Own.Type != Sort::None)
    OS << '%' << V << " = ";
  OS << (Own.Code == Op::Pure ? Own.Callee : nameOf(Own.Code));
  if (Own.Id || Own.Code == Op::Input)
    OS << '.' << Own.Id;
  ListSeparator Comma(",");
  for (unsigned Operand : Own.Operands)
    OS << Comma << ' ' << referenceTo(Table, Operand);
  if (!Own.Name.empty())
    OS << " ; " << Own.Name;
  OS << '\n';
}

const char *nameOf(LoopSync Sync) {
  switch (Sync) {
  case LoopSync::Lockstep:
    return "lockstep";
  case LoopSync::Shared:
    return "shared";
  case LoopSync::Free:
    return "free";
  }
  llvm_unreachable("bad synchronisation");
}

class FlatPrinter {
public:
  FlatPrinter(raw_ostream &OS, const FlatFunction &F)
      : OS(OS), F(F), IsPrinted(F.size()) {}

  void printSteps(LoopId L) {
    for (Step S : F.Loops[L].Steps) {
      if (S.IsLoop) {
        printLoop(S.Index);
        continue;
      }
      for (NodeId Operand : F[S.Index].Operands)
        use(Operand);
      printLine(OS, F, S.Index, Indent);
    }
  }

private:
  std::string use(NodeId N) {
    if ((isPure(F[N].Code) || F[N].Code == Op::Input) && !IsPrinted[N]) {
      IsPrinted[N] = true;
      for (NodeId Operand : F[N].Operands)
        use(Operand);
      printLine(OS, F, N, Indent);
    }
    return referenceTo(F, N);
  }

  void printLoop(LoopId L) {
    const FlatLoop &Loop = F.Loops[L];
    for (NodeId Phi : Loop.Phis)
      use(F[Phi].initial());
    std::string Entered = use(Loop.Entered);
    OS.indent(Indent) << "if " << Entered << " do " << nameOf(Loop.Sync)
                      << " {\n";
    Indent += 2;
    for (NodeId Phi : Loop.Phis)
      printLine(OS, F, Phi, Indent);
    printSteps(L);
    for (NodeId Phi : Loop.Phis)
      use(F[Phi].next());
    std::string Again = use(Loop.Again);
    Indent -= 2;
    OS.indent(Indent) << "} while " << Again << '\n';
  }

  raw_ostream &OS;
  const FlatFunction &F;
  std::vector<bool> IsPrinted;
  unsigned Indent = 2;
};

} // namespace

void print(raw_ostream &OS, const FlatFunction &F) {
  FlatPrinter(OS, F).printSteps(TopLevel);
}

void print(raw_ostream &OS, const Program &P) {
  constexpr unsigned Indent = 4;
  for (ValueId V = 0; V < P.NumArguments; ++V)
    printLine(OS, P, V, Indent);
  for (auto [Index, B] : enumerate(P.Blocks)) {
    OS << "  block " << Index << ":\n";
    for (ValueId V : B.Body)
      printLine(OS, P, V, Indent);
    OS.indent(Indent) << (B.Successors.empty() ? "return" : "goto");
    if (B.Successors.size() > 1)
      OS << ' ' << referenceTo(P, B.Condition) << " ?";
    ListSeparator Colon(" :");
    for (BlockId Next : B.Successors)
      OS << Colon << " block " << Next;
    OS << '\n';
  }
}

} // namespace checkdp
