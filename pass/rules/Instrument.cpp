// T-Seq: a sequence is transformed one command after another, each with the
// distances that the earlier ones leave.

#include "pass/ir/program/Verifier.h"
#include "pass/rules/Product.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Module.h"

using namespace llvm;

namespace checkdp {
namespace {

/// Adds the parameters, the function and its entry block to `Result`.
void declare(const FlatModel &Source, StringRef Suffix, Instrumented &Result) {
  const auto &[M, F] = Source;
  LLVMContext &Context = M.Body->getContext();
  std::vector<Type *> Types;
  std::vector<std::string> Names;
  auto Add = [&](Parameter P, Sort S, const Twine &Name) {
    Result.Parameters.push_back(P);
    Types.push_back(typeOf(S, Context));
    Names.push_back(Name.str());
  };
  for (auto [I, In] : enumerate(F.Inputs)) {
    StringRef Name = In.Name;
    Name.consume_back("[]");
    unsigned Index = In.GapOf.value_or(I);
    Add({In.GapOf ? Parameter::Gap : Parameter::Value, Index}, In.Type, Name);
    if (In.IsPrivate)
      Add({In.GapOf ? Parameter::GapDistance : Parameter::Distance, Index},
          In.Type, Name + ".distance");
  }
  std::vector<NodeId> Steps = F.stepsWithin(TopLevel);
  sort(Steps);
  for (NodeId N : Steps)
    if (F[N].Code == Op::Draw)
      Add({Parameter::Samples, unsigned(F[N].Id)}, arrayOf(F[N].Type),
          "samples." + Twine(F[N].Id));
  if (F.PublicGuard)
    Add({Parameter::PassesPublicGuard}, Sort::Bool, "accepted");
  Add({Parameter::Holes}, Sort::RealArray, "holes");
  Add({Parameter::Multiple}, Sort::Real, "multiple");

  Result.Body = Function::Create(
      FunctionType::get(Type::getVoidTy(Context), Types, false),
      Function::ExternalLinkage, "checkdp." + M.Spec.Function + "." + Suffix,
      M.Body->getParent());
  for (Argument &A : Result.Body->args())
    A.setName(Names[A.getArgNo()]);
  BasicBlock::Create(Context, "entry", Result.Body);
}

/// An opaque value is the same in all runs, and an unset one need not be.
void emitUnknown(Product &P, NodeId Id) {
  const Node &N = P.F[Id];
  Operation O{N.Code, N.Type};
  if (N.Offered)
    O.Operands.push_back(
        P.E.constant(*N.Offered, isArray(N.Type) ? elementOf(N.Type) : N.Type));
  Value *Own = P.E.create(O);
  P.Original.set(Id, Own);
  Value *Other = N.Code == Op::Unset ? P.E.create(O) : Own;
  for (Run *R : P.otherRuns())
    R->set(Id, Other);
}

void emitStep(Product &P, NodeId Id) {
  const Node &N = P.F[Id];
  switch (N.Code) {
  case Op::Draw:
    return emitDraw(P, Id);
  case Op::Unset:
  case Op::Opaque:
    return emitUnknown(P, Id);
  case Op::Release:
    return emitRelease(P, N);
  case Op::Output:
    return emitOutput(P, N);
  case Op::Abort:
  case Op::Trap:
    return emitStop(P, N);
  case Op::Claim:
  case Op::Require:
  case Op::Private: {
    std::vector<NodeId> Annotations = P.F.stepsWithin(TopLevel);
    erase_if(Annotations, [&](NodeId Step) {
      return !is_contained({Op::Claim, Op::Require, Op::Private},
                           P.F[Step].Code);
    });
    if (Id == Annotations.back())
      emitSpecification(P, Annotations);
    return;
  }
  default:
    report_fatal_error("a step has no rule");
  }
}

} // namespace

void emitSteps(Product &P, LoopId L) {
  const ShadowScope *Open = nullptr;
  for (auto [I, Next] : enumerate(P.F.Loops[L].Steps)) {
    for (const ShadowScope &Scope : P.Shapes.Scopes)
      if (Scope.Loop == L && Scope.FirstStep == I)
        openScope(P, *(Open = &Scope));
    if (Next.IsLoop)
      emitLoop(P, Next.Index);
    else
      emitStep(P, Next.Index);
    if (Open && Open->LastStep == I)
      P.Shadow.reset();
  }
}

static Instrumented instrument(const FlatModel &Source, const Templates &Shapes,
                               StringRef Name) {
  if (findPrivateSpecification(Source))
    report_fatal_error("the specification is not public");
  Instrumented Result;
  declare(Source, Name, Result);
  Emitter E(Result, &Result.Body->getEntryBlock());
  Product P(Source, Shapes, E);
  bindInputs(P);
  openCounters(P);
  emitSteps(P, TopLevel);
  requireBudget(P);
  ReturnInst::Create(Result.Body->getContext(), E.block());
  Result.Obligations.push_back(
      {Obligation::Unwinding,
       {P.M.Spec.Where, "a loop may go on for longer than it was followed"}});
  return Result;
}

VerificationProblem::VerificationProblem(const FlatModel &Source,
                                         const Templates &Shapes,
                                         StringRef Name)
    : Source(Source), M(Source.M), Tables(instrument(Source, Shapes, Name)),
      Code(readProgram(*Tables.Body)) {
  if (std::optional<std::string> Fault = verifyChain(Code))
    report_fatal_error(Twine("in instrumented IR, ") + *Fault);
}

} // namespace checkdp
