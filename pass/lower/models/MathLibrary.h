// The functions of <math.h>, in the operations of the model.

#ifndef CHECKDP_PASS_LOWER_MODELS_MATHLIBRARY_H
#define CHECKDP_PASS_LOWER_MODELS_MATHLIBRARY_H

#include "pass/normalize/NonFiniteMarkers.h"
#include "llvm/ADT/FloatingPointMode.h"

namespace checkdp {

/// Takes the name of the variant for `double`, and Real operands. Null when no
/// function has that name and that many operands.
llvm::Value *expandMath(Folder &Out, llvm::StringRef Name,
                        llvm::ArrayRef<llvm::Value *> In);

llvm::Value *hasSignBit(Folder &Out, llvm::Value *X);

/// Whether `X` is in one of the classes.
llvm::Value *classify(Folder &Out, llvm::Value *X, llvm::FPClassTest Classes);

} // namespace checkdp

#endif
