// Finds files relative to the running program.

#include "annotate/tools/compile/Installation.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;

namespace checkdp {
namespace {

std::string underPrefix(StringRef Relative) {
  static char Anchor = 0;
  const std::string Program = sys::fs::getMainExecutable("checkdp", &Anchor);
  SmallString<256> Path(
      sys::path::parent_path(sys::path::parent_path(Program)));
  sys::path::append(Path, Relative);
  return Path.str().str();
}

} // namespace

std::string includeDirectory() { return underPrefix("include"); }

std::string pluginPath() { return underPrefix("lib/CheckDP.so"); }

std::string clangPath() { return CHECKDP_CLANG; }

} // namespace checkdp
