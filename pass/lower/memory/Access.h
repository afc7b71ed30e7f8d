// Loads and stores. Each accounts for every bit that it covers, or is refused.

#ifndef CHECKDP_PASS_LOWER_MEMORY_ACCESS_H
#define CHECKDP_PASS_LOWER_MEMORY_ACCESS_H

#include "pass/lower/memory/Address.h"
#include "pass/lower/memory/Columns.h"

namespace checkdp::lower {

/// `Size` is in bits. A pointer is assumed not to be null unless it must be.
Bits load(Machine &M, const Datum &Pointer, int64_t Size, Reading As);
void store(Machine &M, const Datum &Pointer, const Bits &Value);

Datum loadPointer(Machine &M, const Datum &Address);
llvm::Value *loadInteger(Machine &M, const Datum &Address, int64_t Size,
                         bool IsSigned);
/// In the reading that it was written in.
llvm::Value *loadInteger(Machine &M, const Datum &Address, int64_t Size);

/// A load that the code need not make, and so says nothing of its pointer.
Bits loadTarget(Machine &M, const Target &T, int64_t Size, Reading As);

/// At a fixed bit of an object, through any columns there.
Bits loadAt(Machine &M, ObjectId Id, int64_t Begin, int64_t Size,
            Reading As = Reading::Bytes);
void storeAt(Machine &M, ObjectId Id, int64_t Begin, const Bits &Value);

/// The number that starts `Skip` bits behind a target, if it can be read with
/// no change to the plan. No subscript is evaluated unless `IsRead` holds.
std::optional<Bits> peek(Machine &M, const Target &T, int64_t Skip,
                         llvm::Value *IsRead);

/// Whether it may lead to memory that is not modelled.
bool isForeign(const Target &T);

Reading readingOf(const Piece &P);

} // namespace checkdp::lower

#endif
