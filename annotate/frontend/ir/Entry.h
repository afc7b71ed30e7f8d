// Gives a claim's entry function the form in pass/spec/Spec.h.

#ifndef CHECKDP_ANNOTATE_FRONTEND_IR_ENTRY_H
#define CHECKDP_ANNOTATE_FRONTEND_IR_ENTRY_H

#include "llvm/ADT/ArrayRef.h"
#include <string>

namespace llvm {
class Function;
} // namespace llvm

namespace checkdp {

/// `T marker(void *)` stands for the object at that address, as an argument.
inline constexpr char InPlaceMarker[] = "checkdp.in_place";

/// Makes the entry's own storage the object that each such marker yields and,
/// if `Result` is set, the one that its last call constructs.
void passInPlace(llvm::Function &Entry, bool Result);

/// Names an entry after its claim, and makes each of `DirectPointers` the
/// address of a pointer where it was the pointer itself.
void finishEntry(llvm::Function &Entry, const std::string &Claimed,
                 llvm::ArrayRef<unsigned> DirectPointers);

} // namespace checkdp

#endif
