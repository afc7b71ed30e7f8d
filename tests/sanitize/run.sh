#!/usr/bin/env bash
# usage: run.sh COMMAND [ARGUMENT...]
# Runs a command that uses a build with the sanitizers, and fails if any process
# under it makes a report. The status would not tell: a worker's output is
# dropped, and its death may leave the verdict as it was.
set -euo pipefail

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT

# Level 2 keeps ASan's handlers when a worker drops those that it inherited, so
# a crash or a failed assertion in a worker is a report too.
level=2
[[ -z ${CHECKDP_TEST_EXPECTS_CRASHES:-} ]] || level=0
common=log_path=\'$logs/report\'
for signal in segv sigbus sigfpe sigill abort; do
  common+=:handle_$signal=$level
done
# Our copy of LLVM's inline allocators would poison memory that libLLVM, which
# is not instrumented, then hands out.
export ASAN_OPTIONS=$common:allow_user_poisoning=0:detect_container_overflow=0:${ASAN_OPTIONS:-}
export UBSAN_OPTIONS=$common:print_stacktrace=1:${UBSAN_OPTIONS:-}
# Instrumented frames are several times larger. The limit may already be higher.
if [[ $(ulimit -s) != unlimited ]] && (($(ulimit -s) < 32768)); then
  ulimit -Ss 32768 2>/dev/null || true
fi

status=0
"$@" || status=$?
shopt -s nullglob
reports=("$logs"/report.*)
((${#reports[@]})) || exit "$status"
cat "${reports[@]:0:10}" >&2
echo "error: the sanitizers made reports in ${#reports[@]} processes" >&2
# This is not the status of a verdict.
exit 70
