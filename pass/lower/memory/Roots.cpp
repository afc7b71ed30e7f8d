#include "pass/lower/memory/Roots.h"
#include "pass/lower/state/Convert.h"
#include "llvm/Demangle/Demangle.h"

using namespace llvm;

namespace checkdp::lower {
namespace {

constexpr char ErrnoName[] = "errno";

} // namespace

ObjectId addParameter(Machine &M, unsigned Index) {
  const VariableSpec &Declared = M.Result.Spec.Parameters[Index];
  ObjectId Id =
      M.addObject(Object::Parameter, M.Choices.site(0, nullptr, Index),
                  int64_t(M.Spec.Types[Declared.Type].Size) * ByteBits);
  *M.object(Id).Initial = {.Declared = Declaration{Declared.Type},
                           .Name = Declared.Name,
                           .Order = {Id}};
  return Id;
}

ObjectId objectFor(Machine &M, const GlobalValue &Global) {
  const GlobalObject *Named = Global.getAliaseeObject();
  if (!Named ||
      (Named != &Global && (Global.isInterposable() ||
                            Global.stripPointerCastsAndAliases() != Named)))
    refuse("the alias '" + Global.getName() +
           "' cannot be modelled; use the name that it stands for");
  if (ObjectId Known = M.named(Named))
    return Known;
  const auto *G = dyn_cast<GlobalVariable>(Named);
  Type *Held = Named->getValueType();
  ObjectId Id = M.named(Named) = M.addObject(
      !G                                                 ? Object::Code
      : G->isConstant() && G->hasDefinitiveInitializer() ? Object::Constant
                                                         : Object::Global,
      M.Choices.site(0, Named),
      Held->isSized() ? int64_t(M.Sizes.getTypeAllocSizeInBits(Held)) : 0);
  Object &O = M.object(Id);
  O.Origin = Named;
  // Member pointers tell a function from an offset by its lowest bit.
  O.Alignment = int64_t(Named->getAlign().value_or(Align(G ? 1 : 2)).value());
  if (!G)
    return Id;
  O.Initial->Name = demangle(G->getName());
  O.Initial->Order = {Id};
  auto Declared = std::ranges::find(M.Spec.Globals, G->getName().str(),
                                    &GlobalSpec::Symbol);
  if (Declared != M.Spec.Globals.end()) {
    O.Initial->Declared = Declaration{Declared->Type};
    O.Initial->Name = Declared->Name;
    O.Initial->IsStaticLocal = Declared->IsStaticLocal;
  }
  // Another file may define an array with more elements.
  if (G->isDeclaration() &&
      (!O.Initial->Declared || !M.Spec.Types[O.Initial->Declared->Type].Size))
    O.Size = 0;
  return Id;
}

ObjectId errnoObject(Machine &M) {
  if (ObjectId Known = M.named(ErrnoName))
    return Known;
  ObjectId Id =
      M.addObject(Object::Global, M.Choices.site(0, ErrnoName), IntBits);
  *M.object(Id).Initial = {.Name = ErrnoName, .Order = {Id}};
  return M.named(ErrnoName) = Id;
}

bool hasSetErrno(Machine &M) {
  return M.named(ErrnoName) && M.Now.find(M.named(ErrnoName));
}

} // namespace checkdp::lower
