#include "pass/lower/state/Printer.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

StringRef nameOf(Datum::KindType Kind) {
  switch (Kind) {
  case Datum::Unset:
    return "unset";
  case Datum::Lost:
    return "lost";
  case Datum::Repeated:
    return "repeated";
  case Datum::Opaque:
    return "opaque";
  case Datum::Truth:
    return "truth";
  case Datum::Integer:
    return "integer";
  case Datum::Real:
    return "real";
  case Datum::Pointer:
    break;
  }
  return "pointer";
}

void printValue(raw_ostream &OS, const Value &V) {
  if (const auto *I = dyn_cast<Instruction>(&V))
    OS << '(' << I->getOpcodeName() << ' ' << sourceNameOf(I) << '@'
       << locationOf(I).Line << ')';
  else
    V.printAsOperand(OS, /*PrintType=*/false);
}

void printDatum(raw_ostream &OS, const Datum &D) {
  OS << nameOf(D.Kind) << D.Size << (D.IsSet ? "?" : "");
  if (D.Number && D.Kind != Datum::Pointer)
    printValue(OS << ' ', *D.Number);
  for (const Target &T : D.Targets) {
    OS << " #" << T.Object << '+' << T.Offset;
    for (const Subscript &Step : T.Steps)
      printValue(OS << '+' << Step.Stride << '*', *Step.Count);
  }
}

} // namespace

void print(raw_ostream &OS, const Bits &All) {
  interleaveComma(All.pieces(), OS, [&](const Piece &P) {
    printDatum(OS, P.Whole);
    if (!P.isWhole())
      OS << " [" << P.Skip << ", " << P.Skip + P.Size << ')';
  });
}

void print(raw_ostream &OS, Machine &M) {
  for (const Frame &F : reverse(M.Stack))
    OS << "in " << (F.Callee ? sourceName(*F.Callee) : "?") << '\n';
  for (const auto &[Id, Held] : M.Now.Memory) {
    OS << '#' << Id << ' ' << M.object(Id).Name << '\n';
    for (const auto &[At, P] : Held->Scalars) {
      print(OS << "  bit " << At << ": ", P);
      OS << '\n';
    }
    for (const auto &[Index, Cells] : Held->Columns) {
      printDatum(OS << "  column from bit "
                    << M.object(Id).columns()[Index].Cells.Offset << ": ",
                 Cells);
      OS << '\n';
    }
  }
}

} // namespace checkdp::lower
