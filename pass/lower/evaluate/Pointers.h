// What code does with addresses other than follow them: it compares them,
// subtracts them, and keeps tags in their low bits.

#ifndef CHECKDP_PASS_LOWER_EVALUATE_POINTERS_H
#define CHECKDP_PASS_LOWER_EVALUATE_POINTERS_H

#include "pass/lower/state/Shape.h"
#include "llvm/IR/InstrTypes.h"

namespace checkdp::lower {

/// Whether the bits are a pointer that may be to an object.
bool holdsAddress(const Bits &All);

llvm::Value *comparePointers(Machine &M, llvm::CmpInst::Predicate How,
                             const Datum &A, const Datum &B);

/// Whether `A` is before `B` in the same object.
llvm::Value *precedesInObject(Machine &M, const Datum &A, const Datum &B);

/// The bytes from `From` to `To`, which must be in one object.
Bits bytesBetween(Machine &M, const Datum &From, const Datum &To);

/// An operation on integers, of which at least one holds an address.
/// `OnNumbers` does it where neither is to an object.
Bits computeOnAddress(
    Machine &M, unsigned Opcode, const Bits &Left, const Bits &Right,
    llvm::function_ref<Bits(const Bits &, const Bits &)> OnNumbers);

/// Compares two integers that have the reading which the predicate needs.
llvm::Value *compareNumbers(Folder &Out, llvm::CmpInst::Predicate How,
                            llvm::Value *A, llvm::Value *B);

} // namespace checkdp::lower

#endif
