// The one registry of call models. A model stands for a function of the C or
// C++ library, for an intrinsic, or for a marker of the annotated IR.

#ifndef CHECKDP_PASS_LOWER_MODELS_REGISTRY_H
#define CHECKDP_PASS_LOWER_MODELS_REGISTRY_H

#include "pass/lower/state/Shape.h"
#include "llvm/IR/InstrTypes.h"

namespace checkdp::lower {

struct Call {
  Machine &M;
  const llvm::CallBase *Site = nullptr;   ///< Null if a model makes the call.
  const llvm::Function *Callee = nullptr; ///< Null if it is foreign.
  llvm::ArrayRef<Bits> Arguments;
  llvm::Value *Address = nullptr; ///< Of a foreign callee.
  Bits Result;

  Datum pointer(unsigned I) const { return asPointer(M, Arguments[I]); }
  llvm::Value *integer(unsigned I, bool IsSigned) const {
    return asInteger(M, Arguments[I], IsSigned);
  }
  /// The size of some memory, in either reading: no object is large enough for
  /// them to differ. A mere limit may be.
  llvm::Value *count(unsigned I) const {
    return asInteger(M, Arguments[I]).Number;
  }
  llvm::Value *real(unsigned I) const { return asReal(M, Arguments[I]); }

  llvm::Type *resultType() const;
  /// These give true, so that a model can end with one.
  bool gives(Bits Value);
  bool givesNumber(llvm::Value *Number, bool IsSigned = true);
  bool givesOpaque();

  /// Which argument of a member function is `this`.
  unsigned thisIndex() const { return Callee->hasStructRetAttr() ? 1 : 0; }
  /// The class of a member of a container, or null.
  const TypeSpec *owner() const;
};

/// A function is known by its declaration: its name, its signature, and that it
/// is the library's own.
struct CallModel {
  /// A symbol that the module only declares, or a qualified C++ name. A name in
  /// `std` must come from a system header. A final `*` matches any ending.
  llvm::StringLiteral Name;
  /// A letter for the result and for each parameter: `v`oid, `b`ool, `i`nteger,
  /// `r`eal or `p`ointer. A final `*` matches any more.
  llvm::StringLiteral Signature;
  /// False if it does not apply after all. It must then have changed nothing
  /// that the function's own body could tell.
  bool (*Run)(Machine &, Call &);
};

using CallModels = llvm::ArrayRef<CallModel>;

CallModels markerModels();
CallModels operandModels();
CallModels intrinsicModels();
CallModels processModels();
CallModels heapModels();
CallModels cStringModels();
CallModels mathModels();
CallModels libraryStateModels();
CallModels threadModels();
CallModels stdioModels();
CallModels exceptionModels();
CallModels vectorModels();
CallModels stringModels();
CallModels mapModels();
CallModels streamModels();
CallModels protobufModels();
CallModels abseilModels();

/// These two are found by an attribute and by a rule on names.
bool runRelease(Machine &M, Call &C);
bool runMath(Machine &M, Call &C);

/// Whether it is marked DP_RELEASE, or is of the printf family.
bool isRelease(const llvm::Function &F);
/// Whether the function gives errno or the floating-point flags.
bool readsLibraryState(const llvm::GlobalValue &Named);
bool onlySetsErrno(const llvm::Instruction &Site);
[[noreturn]] void refuseLibraryState();

/// Whether a model has done the call.
bool runModel(Machine &M, Call &C);

} // namespace checkdp::lower

#endif
