#include "annotate/tools/compile/Paths.h"
#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"

using namespace llvm;
using namespace llvm::sys;

namespace checkdp {

std::string identityOf(const std::string &Path) {
  SmallString<256> Real;
  return fs::real_path(Path, Real) ? Path : Real.str().str();
}

std::string pathFromHere(const std::string &Directory,
                         const std::string &Path) {
  SmallString<256> Joined(path::is_absolute(Path) ? "" : Directory);
  path::append(Joined, Path);
  SmallString<256> Short = Joined;
  path::remove_dots(Short, /*remove_dot_dot=*/true);
  // Through a symbolic link, `..` may lead elsewhere.
  if (!fs::equivalent(Short, Joined))
    Short = Joined;
  SmallString<256> Here;
  if (!fs::current_path(Here))
    path::replace_path_prefix(Short, (Here + "/").str(), "");
  return Short.empty() ? "." : Short.str().str();
}

} // namespace checkdp
