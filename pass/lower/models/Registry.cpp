#include "pass/lower/models/Registry.h"
#include "pass/lower/memory/Address.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

bool matches(StringRef Pattern, StringRef Text) {
  return Pattern.consume_back("*") ? Text.starts_with(Pattern)
                                   : Text == Pattern;
}

std::string signatureOf(Type *Result, ArrayRef<Type *> Parameters) {
  auto LetterOf = [](const Type *T) {
    if (T->isIntegerTy())
      return T->isIntegerTy(1) ? 'b' : 'i';
    return T->isVoidTy()            ? 'v'
           : T->isPointerTy()       ? 'p'
           : T->isFloatingPointTy() ? 'r'
                                    : '?';
  };
  std::string Letters(1, LetterOf(Result));
  for (const Type *T : Parameters)
    Letters += LetterOf(T);
  return Letters;
}

/// An old-style declaration says less than the call does.
std::string signatureOf(const Call &C) {
  if (!C.Site)
    return signatureOf(C.resultType(), C.Callee->getFunctionType()->params());
  return signatureOf(C.resultType(),
                     to_vector<8>(map_range(C.Site->args(), [](const Use &U) {
                       return U->getType();
                     })));
}

std::vector<const CallModel *> modelsFor(const Function &F) {
  StringRef Qualified = F.getFnAttribute(NameAttribute).getValueAsString();
  bool IsStandard =
      Qualified.starts_with("std::") || Qualified.starts_with("__gnu_cxx::");
  bool IsLibrarys = IsStandard ? isSystemFunction(F) : F.isDeclaration();
  std::vector<const CallModel *> Found;
  for (CallModels Table :
       {markerModels(), operandModels(), intrinsicModels(), processModels(),
        heapModels(), cStringModels(), mathModels(), libraryStateModels(),
        threadModels(), stdioModels(), exceptionModels(), vectorModels(),
        stringModels(), mapModels(), streamModels(), protobufModels(),
        abseilModels()})
    for (const CallModel &Each : Table)
      if (Each.Name.contains("::")
              ? IsLibrarys && matches(Each.Name, Qualified)
              : F.isDeclaration() && matches(Each.Name, F.getName()))
        Found.push_back(&Each);
  return Found;
}

} // namespace

Type *Call::resultType() const {
  if (Site || Callee)
    return Site ? Site->getType() : Callee->getReturnType();
  return Type::getVoidTy(M.Annotated.getContext());
}

bool Call::gives(Bits Value) {
  assert(Value.size() == widthOf(M, resultType()));
  Result = std::move(Value);
  return true;
}

bool Call::givesNumber(Value *Number, bool IsSigned) {
  int64_t Size = widthOf(M, resultType());
  if (sortOf(Number) == Sort::Bool)
    return gives(Datum::truth(Number));
  return gives(sortOf(Number) == Sort::Real
                   ? Datum::real(Number, Size)
                   : Datum::integer(Number, Size, IsSigned));
}

bool Call::givesOpaque() {
  return resultType()->isVoidTy() || gives(opaque(M, widthOf(M, resultType())));
}

const TypeSpec *Call::owner() const {
  TypeId Id = 0;
  return to_integer(Callee->getFnAttribute(ClassAttribute).getValueAsString(),
                    Id) &&
                 Id < M.Spec.Types.size()
             ? &M.Spec.Types[Id]
             : nullptr;
}

bool runModel(Machine &M, Call &C) {
  if (C.Callee->hasFnAttribute(ReleaseAttribute))
    return runRelease(M, C);
  auto [Known, IsNew] = M.Functions.Models.try_emplace(C.Callee);
  if (IsNew)
    Known->second = modelsFor(*C.Callee);
  for (const CallModel *Each :
       SmallVector<const CallModel *>(ArrayRef(Known->second)))
    if (matches(Each->Signature, signatureOf(C)) && Each->Run(M, C))
      return true;
  if (C.Callee->isDeclaration() && runMath(M, C))
    return true;
  if (C.Callee->isIntrinsic() || C.Callee->getName().starts_with("checkdp."))
    if (C.Callee->isDeclaration())
      refuse(C.Callee->isIntrinsic()
                 ? "the built-in '" + C.Callee->getName() +
                       "' cannot be modelled; write it out in C"
                 : "the marker '" + C.Callee->getName() + "' is malformed",
             C.Callee->doesNotAccessMemory() && C.Callee->arg_size() &&
                     C.Callee->isSpeculatable()
                 ? Refusal::Local
                 : Refusal::Final);
  return false;
}

} // namespace checkdp::lower
