// Undoes what the user's flags and headers did to calls of the library.

#ifndef CHECKDP_ANNOTATE_FRONTEND_IR_PLAINCALLS_H
#define CHECKDP_ANNOTATE_FRONTEND_IR_PLAINCALLS_H

namespace llvm {
class Module;
} // namespace llvm

namespace checkdp {

/// `int marker(void)` is an argument of `llvm.is.constant` and nothing else.
inline constexpr char UnknownMarker[] = "checkdp.unknown";

/// Puts a frozen value in place of each such marker.
void dropUnknownMarkers(llvm::Module &M);

/// Calls the library functions that the source names, where _FORTIFY_SOURCE
/// put checking ones.
void undoFortification(llvm::Module &M);

/// Uses the intrinsics for memcpy, memmove and memset, as Clang does unless
/// -fno-builtin or _FORTIFY_SOURCE stops it.
void useMemoryIntrinsics(llvm::Module &M);

} // namespace checkdp

#endif
