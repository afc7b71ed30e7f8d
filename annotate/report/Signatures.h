// Heads of definitions for functions that are known only from their IR.

#ifndef CHECKDP_ANNOTATE_REPORT_SIGNATURES_H
#define CHECKDP_ANNOTATE_REPORT_SIGNATURES_H

#include <optional>
#include <string>

namespace llvm {
class Function;
class Type;
} // namespace llvm

namespace checkdp {

/// What gives a declaration the function's symbol.
std::string symbolLabel(const llvm::Function &F);

/// A C type that is passed as the IR type, a number or a pointer, is.
std::string typeName(const llvm::Type &T, bool IsUnsigned);

/// Defines `F` in C++'s own terms to call `Target`, which takes the same
/// machine arguments. A class's vtable is emitted only beside such a definition
/// of its first virtual function. Gives nothing unless `F` is virtual.
std::optional<std::string> defineVirtual(const llvm::Function &F,
                                         const std::string &Target);

} // namespace checkdp

#endif
