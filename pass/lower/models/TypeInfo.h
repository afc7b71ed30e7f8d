// Reads the run-time type information of the Itanium C++ ABI.

#ifndef CHECKDP_PASS_LOWER_MODELS_TYPEINFO_H
#define CHECKDP_PASS_LOWER_MODELS_TYPEINFO_H

#include "pass/lower/models/Registry.h"

namespace checkdp::lower {

/// The bytes from a type to a public base or to itself, by the symbols of their
/// type_info. Absent if it is neither. Refuses where that is not known.
std::optional<int64_t> offsetOfBase(Machine &M, llvm::StringRef Derived,
                                    llvm::StringRef Base);

/// The symbol in lasting memory, if it is that of a standard exception.
llvm::StringRef standardTypeName(llvm::StringRef Symbol);

/// The model of `__dynamic_cast`.
bool castsDynamically(Machine &M, Call &C);

} // namespace checkdp::lower

#endif
