#include "annotate/frontend/ast/Trusted.h"
#include "clang/AST/ASTContext.h"

using namespace clang;

namespace checkdp {
namespace {

/// The head of a definition that can stand at the end of the file.
std::string prototypeOf(const FunctionDecl &Function) {
  PrintingPolicy Policy = Function.getASTContext().getPrintingPolicy();
  Policy.SuppressUnwrittenScope = true;
  std::string Text;
  llvm::raw_string_ostream OS(Text);
  OS << Function.getReturnType().getCanonicalType().getAsString(Policy) << ' ';
  Function.printQualifiedName(OS, Policy);
  OS << '(';
  llvm::interleaveComma(Function.parameters(), OS, [&](const ParmVarDecl *P) {
    std::string Spare = "checkdp_" + std::to_string(P->getFunctionScopeIndex());
    P->getOriginalType().print(OS, Policy,
                               P->getIdentifier() ? P->getName() : Spare);
  });
  OS << (Function.isVariadic() ? ", ...)" : ")");
  if (const auto *Type = Function.getType()->getAs<FunctionProtoType>())
    OS << (Type->isConst() ? " const" : "")
       << (Type->isNothrow() && !Policy.UseVoidForZeroParams ? " noexcept"
                                                             : "");
  return Text;
}

} // namespace

TrustedSpec describeTrusted(const FunctionDecl &Function, StringRef Symbol,
                            const AnnotationTable &Annotations) {
  TrustedSpec Spec{Symbol.str(), Function.isDefined()};
  for (const ParmVarDecl *P : Function.parameters()) {
    QualType Pointee = P->getType().getCanonicalType()->getPointeeType();
    bool IsNumber = !Pointee.isNull() && Pointee->isArithmeticType();
    Spec.Pointees.push_back(
        IsNumber
            ? Pointee.getAsString(Function.getASTContext().getPrintingPolicy())
            : "");
  }
  for (const RawAnnotation &A : Annotations.of(Function)) {
    auto Parsed = parseAnnotation(A.Macro, A.Written, A.Expanded);
    const auto *Syntax = std::get_if<AnnotationSyntax>(&Parsed);
    if (!Syntax || !Syntax->Noise)
      continue;
    Spec.Prototype = prototypeOf(*A.On);
    Spec.Noise = Syntax->Noise->Name;
    for (const AnnotationSyntax::Argument &Argument : Syntax->Arguments)
      Spec.Arguments.push_back(Argument.Expanded);
    break;
  }
  return Spec;
}

} // namespace checkdp
