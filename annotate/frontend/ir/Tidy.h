// The edits that take Clang's output to the form in pass/spec/Spec.h.

#ifndef CHECKDP_ANNOTATE_FRONTEND_IR_TIDY_H
#define CHECKDP_ANNOTATE_FRONTEND_IR_TIDY_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseSet.h"
#include <map>
#include <string>
#include <vector>

namespace llvm {
class Constant;
class Function;
class Module;
} // namespace llvm

namespace checkdp {

/// `T marker(void *)` stands for the object at that address, as an argument.
inline constexpr char InPlaceMarker[] = "checkdp.in_place";

/// Makes the entry's own storage the object that each such marker yields and,
/// if `Result` is set, the one that its last call constructs.
void passInPlace(llvm::Function &Entry, bool Result);

/// `int marker(void)` is an argument of `llvm.is.constant` and nothing else.
inline constexpr char UnknownMarker[] = "checkdp.unknown";

/// Puts a frozen value in place of each such marker.
void dropUnknownMarkers(llvm::Module &M);

/// Names an entry after its claim, and makes each of `DirectPointers` the
/// address of a pointer where it was the pointer itself.
void finishEntry(llvm::Function &Entry, const std::string &Claimed,
                 llvm::ArrayRef<unsigned> DirectPointers);

/// `Body` takes the name and the callers of `Original`, which is erased.
void installSampler(llvm::Function &Original, llvm::Function &Body);

/// What Spec.h asks to be known of a DP_RELEASE function.
struct ReleaseFacts {
  std::string Name;
  std::vector<std::string> Uses, Assigns;
  /// These two hold names of parameters.
  std::vector<std::string> Unsigned;
  std::map<std::string, int64_t> PointeeSizes;
  bool KeepsBody = false, Writes = false;
};

/// As `installSampler`, but `Original` stays under a new name if its body is
/// to be kept.
void installRelease(llvm::Function &Original, llvm::Function &Body,
                    const ReleaseFacts &Facts);

/// A DP_RELEASE function leads to its kept body.
llvm::DenseSet<const llvm::Constant *>
reachableFrom(llvm::ArrayRef<llvm::Function *> Roots);

void keepReachable(llvm::Module &M, llvm::ArrayRef<llvm::Function *> Roots);

/// Calls the library functions that the source names, where _FORTIFY_SOURCE
/// put checking ones.
void undoFortification(llvm::Module &M);

/// Uses the intrinsics for memcpy, memmove and memset, as Clang does unless
/// -fno-builtin or _FORTIFY_SOURCE stops it.
void useMemoryIntrinsics(llvm::Module &M);

/// Leaves ordinary floating-point instructions: not constrained, not fused,
/// and without fast-math flags.
void plainArithmetic(llvm::Module &M);

} // namespace checkdp

#endif
