// Copies and fills of any length: cell by cell when they are short, and
// otherwise as a loop over the elements.

#ifndef CHECKDP_PASS_LOWER_MEMORY_BLOCKS_H
#define CHECKDP_PASS_LOWER_MEMORY_BLOCKS_H

#include "pass/lower/memory/Access.h"

namespace checkdp::lower {

/// `Length` is in bytes. The two ranges may overlap if `MayOverlap`.
void copyMemory(Machine &M, const Datum &To, const Datum &From,
                llvm::Value *Length, bool MayOverlap);

void fillMemory(Machine &M, const Datum &To, llvm::Value *Byte,
                llvm::Value *Length);

/// Ends the life of the heap object that a pointer leads to, if it has one.
void freeMemory(Machine &M, const Datum &Pointer);

/// The text behind a pointer up to its first zero, if all of it is known.
std::optional<std::string> knownText(Machine &M, const Target &T);

} // namespace checkdp::lower

#endif
