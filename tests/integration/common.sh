# shellcheck shell=bash
# What the integration tests share. Each takes the build directory, and works in
# a scratch directory whose path has a space in it.
set -euo pipefail

root=$(readlink -f "$(dirname "$0")/../..")
build=$(readlink -f "$1")
export root build
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
mkdir "$scratch/a user"
cd "$scratch/a user"

fail() {
  tail -n 40 log | cut -c -300
  echo "line ${BASH_LINENO[1]}: $1"
  exit 1
}

succeeds() { "$@" >log 2>&1 || fail "failed: $*"; }
fails() { ! "$@" >log 2>&1 || fail "should have failed: $*"; }
prints() { grep -qF -- "$1" log || fail "did not print: $1"; }
omits() { ! grep -qF -- "$1" log || fail "should not print: $1"; }
