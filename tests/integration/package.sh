#!/usr/bin/env bash
# The Debian package, unpacked elsewhere, serves all three ways in.
source "$(dirname "$0")/common.sh"

succeeds cpack --config "$build/CPackConfig.cmake" -B .
succeeds dpkg-deb --field checkdp_*.deb Depends
for package in clang-19 llvm-19 libllvm19 libclang-cpp19 libz3-4 libflint-arb; do
  prints $package
done
succeeds dpkg-deb --extract checkdp_*.deb unpacked
prefix=$PWD/unpacked/usr
svt=$prefix/share/doc/checkdp/examples/svt.c

# Nothing leads back to the checkout or the build tree. The sanitizers' tables do.
if [[ -z ${CHECKDP_TEST_SANITIZERS:-} ]]; then
  fails grep -rlF -e "$root/" -e "$build/" "$prefix"
fi

succeeds "$prefix/bin/checkdp" "$svt"
prints "proved: 'svt'"

cp "$svt" "${svt%/*}/noise.h" .
# shellcheck disable=SC2016
echo 'CFLAGS += $(shell checkdp --print-flags)' >Makefile
PATH=$prefix/bin:$PATH succeeds make CC=clang-19 svt.o
prints "proved: 'svt'"

"$prefix/bin/checkdp" --emit=annotated svt.c >svt.ll
succeeds opt-19 "-load-pass-plugin=$prefix/lib/CheckDPPass.so" \
  -passes=checkdp-verify -disable-output svt.ll
prints "proved: 'svt'"
