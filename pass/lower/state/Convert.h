// Reads bits as a value of one kind, whatever they were written as. It refuses
// where the model cannot say what the machine would give.

#ifndef CHECKDP_PASS_LOWER_STATE_CONVERT_H
#define CHECKDP_PASS_LOWER_STATE_CONVERT_H

#include "pass/lower/state/Machine.h"

namespace llvm {
class APFloat;
} // namespace llvm

namespace checkdp::lower {

inline constexpr int64_t WidestInteger = 64;
inline constexpr int64_t IntBits = 32; ///< Of C's `int`.

/// The bits as one datum. It is lost if they mix parts of reals or pointers.
Datum gather(Machine &M, const Bits &All);

/// Refuses a datum that is lost.
void requireTracked(const Datum &D);

/// An integer in the reading that it has.
Datum asInteger(Machine &M, const Bits &All);
llvm::Value *asInteger(Machine &M, const Bits &All, bool IsSigned);
llvm::Value *asReal(Machine &M, const Bits &All);
llvm::Value *asTruth(Machine &M, const Bits &All);
Datum asPointer(Machine &M, const Bits &All);

Datum pointerTo(Machine &M, Target T);
/// The pointer whose bits are the integer `Address`, modulo their number.
Datum pointerFrom(Machine &M, llvm::Value *Address);
/// Fresh bits that are equal in both runs.
Datum opaque(Machine &M, int64_t Size);
Datum repeated(llvm::Value *Byte, int64_t Size);

/// Whether every bit of it is certainly zero.
bool isZero(const Datum &D);
/// Whether the pointer has that target.
llvm::Value *isAimedAt(Machine &M, const Datum &Pointer, const Target &T);
/// Those of its targets that the path does not rule out.
std::vector<Target> possibleTargets(Machine &M, const Datum &Pointer);

/// The value of an Int constant that is small enough for offsets.
std::optional<int64_t> smallConstant(const llvm::Value *V);

/// The model's constant for one of C. It may be infinite or not a number.
double modelConstant(const llvm::APFloat &Value);

} // namespace checkdp::lower

#endif
