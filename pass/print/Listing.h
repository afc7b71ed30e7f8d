// Flat functions and programs as listings, for developers.

#ifndef CHECKDP_PASS_PRINT_LISTING_H
#define CHECKDP_PASS_PRINT_LISTING_H

#include "pass/ir/flat/FlatFunction.h"
#include "pass/ir/program/Program.h"
#include "llvm/Support/raw_ostream.h"

namespace checkdp {

/// Each pure node stands before its first use.
void print(llvm::raw_ostream &OS, const FlatFunction &F);
void print(llvm::raw_ostream &OS, const Program &P);

} // namespace checkdp

#endif
