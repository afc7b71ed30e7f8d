// Puts stand-ins in place of samplers and DP_RELEASE functions.

#ifndef CHECKDP_ANNOTATE_FRONTEND_IR_STANDINS_H
#define CHECKDP_ANNOTATE_FRONTEND_IR_STANDINS_H

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace llvm {
class Function;
} // namespace llvm

namespace checkdp {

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

} // namespace checkdp

#endif
