// Public computation: code that is not modelled, and need not be, because two
// runs give it the same. It is a release of all that it can reach. What it
// returns or may write is then unknown, but equal in both runs.

#ifndef CHECKDP_PASS_LOWER_BOUNDARY_PUBLICCALL_H
#define CHECKDP_PASS_LOWER_BOUNDARY_PUBLICCALL_H

#include "pass/lower/models/Registry.h"

namespace checkdp::lower {

/// `Why` is reported if the call turns out to be given exact private data.
void callPublic(Machine &M, Call &C, Obstacle Why);

/// Adds the paths on which a call whose body is not followed aborts or throws.
/// All that decides it must just have been released.
void mayLeave(Machine &M, const Call &C);

/// An access through a foreign pointer is such a call too.
Bits loadForeign(Machine &M, llvm::Value *Address, int64_t Size);
void storeForeign(Machine &M, llvm::Value *Address, const Bits &Value);

/// Releases a value and all behind it to a proof, and changes nothing.
void showValue(Machine &M, llvm::StringRef Callee, const Bits &Value,
               const std::string &Why);
void showArguments(Machine &M, const Call &C);
/// Releases what public computation may still read once the function has ended.
void showExposed(Machine &M);
/// Releases that the path comes here, and whether `Happens` holds.
void showCourse(Machine &M, llvm::StringRef Callee, llvm::Value *Happens);

/// Makes what a region holds unknown. It must just have been released.
void havoc(Machine &M, const Region &Part);

/// The calls in a simplified model that are given private data with no noise
/// in it, out of those that `Reasons` has.
std::vector<Obstacle>
findExactArguments(const Model &Result,
                   const std::map<unsigned, Obstacle> &Reasons);
/// The same for a pass that has met other obstacles, and so has no model.
std::vector<Obstacle> findExactArguments(const Machine &M);

/// An event counts the calls of a release function, so it may not mention one
/// that public computation calls too.
void hideUncountedReleases(Machine &M);

/// Lists in the assumptions the calls that were treated so.
void listPublicCalls(Model &Result);

} // namespace checkdp::lower

#endif
