// The arithmetic of IEEE 754 on infinities and NaN, written as operations on
// finite reals and truth values.

#ifndef CHECKDP_PASS_NORMALIZE_EXTENDEDREALS_H
#define CHECKDP_PASS_NORMALIZE_EXTENDEDREALS_H

#include "pass/ir/Folder.h"
#include <array>

namespace checkdp::extended {

enum Part { Finite, Above, Below, NaN, NumParts };
/// For an array, each flag is an array of zeros and ones.
using Parts = std::array<llvm::Value *, NumParts>;

class ExtendedReals {
public:
  explicit ExtendedReals(Folder &Out) : Out(Out) {}

  Parts zero();
  llvm::Value *infinite(const Parts &X);
  llvm::Value *finite(const Parts &X);
  llvm::Value *unless(llvm::Value *Holds, llvm::Value *Exception);
  llvm::Value *compare(Op Code, const Parts &A, const Parts &B);
  Parts sum(Op Code, const Parts &A, Parts B);
  Parts product(Op Code, const Parts &A, const Parts &B);
  /// Takes a zero divisor to be positive.
  Parts quotient(const Parts &A, Parts B);

private:
  Folder &Out;
};

} // namespace checkdp::extended

#endif
