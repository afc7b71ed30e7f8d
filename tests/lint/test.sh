#!/usr/bin/env bash
# usage: test.sh CLANG_TIDY PLUGIN
# With the plugin, clang-tidy still finds every planted fault in a source and in
# its header, and no longer walks a system header.
set -euo pipefail

root=$(readlink -f "$(dirname "$0")/../..")
tidy=("$1" "--config-file=$root/.clang-tidy" "--load=$(readlink -f "$2")")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
mkdir loop system

cat >system/Library.h <<'END'
#define DEFINE_TEST(Name) void Name()
inline int *inSystemHeader() { return 0; }
END
cat >loop/Own.h <<'END'
#include <string>
typedef int Count; // modernize-use-using
int defined() { return 1; } // misc-definitions-in-headers
template <typename T> bool isEmpty(const T &Text) {
  std::string Copy = Text;
  return Copy.size() == 0; // readability-container-size-empty
}
END
cat >loop/Own.cpp <<'END'
#include "Own.h"
#include <Library.h>
#include <string_view>
#include <vector>
namespace own {
using std::string_view_literals::operator""sv; // misc-unused-using-decls
size_t length(std::string Text) { return Text.size(); } // performance-unnecessary-value-param
void clear(std::vector<int> &List) {
  List.empty(); // bugprone-standalone-empty
  List.push_back(1);
}
std::string_view none() { return nullptr; } // bugprone-stringview-nullptr
bool Misnamed() { return isEmpty("a"); } // readability-identifier-naming
} // namespace own
DEFINE_TEST(moves) {
  std::string First;
  std::string Second = std::move(First);
  Second += First; // bugprone-use-after-move
}
END

"${tidy[@]}" "$PWD/loop/Own.cpp" -- -std=c++20 -w -isystem system >log 2>&1 || true
status=0
while IFS=: read -r file line check; do
  grep -q "$file:$line:.*\[${check#// }" log && continue
  echo "not found: ${check#// } at $file:$line"
  status=1
done < <(grep -Hno '// [a-z]*-[a-z-]*$' loop/*)

echo '#include <Library.h>' >loop/Empty.cpp
"${tidy[@]}" --system-headers --header-filter=Library loop/Empty.cpp -- -isystem system >>log 2>&1 || {
  echo "the plugin did not keep the checks out of a system header"
  status=1
}
((status == 0)) || cat log
exit "$status"
