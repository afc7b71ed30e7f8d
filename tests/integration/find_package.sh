#!/usr/bin/env bash
# checkdp_verify, from an installation, in projects that compile with gcc.
source "$(dirname "$0")/common.sh"

succeeds cmake --install "$build" --prefix "$PWD/first place"
mv "first place" prefix
flags=(-S "$root/tests/integration/flags" -B out)
configure() {
  succeeds cmake -DCMAKE_{C_COMPILER=gcc,CXX_COMPILER=g++} \
    "-DCMAKE_PREFIX_PATH=$PWD/prefix" "$@"
}

for generator in Ninja "Unix Makefiles"; do
  rm -rf stats out
  cp -r "$root/examples/stats" .
  configure -G "$generator" -S stats -B out
  succeeds cmake --build out
  prints "checkdp: 3 proved"
  omits "no claim"
  succeeds out/report
  prints "mean income:"
  succeeds cmake --build out
  omits proved

  # A broken scale fails the build for as long as it is broken.
  sed -i 's|2 \* cap / eps|cap / eps / 2|' stats/aggregates.c
  for _ in 1 2; do
    fails cmake --build out
    prints "refuted: 'mean_income'"
  done
  cp "$root/examples/stats/aggregates.c" stats
  succeeds cmake --build out
  prints "checkdp: 3 proved"

  # So does a header, even where the compiler sees no change in the code.
  sed -i 's|(exact, bins, 1)|(exact, bins, 2)|' stats/stats.h
  fails cmake --build out
  prints "refuted: 'noisy_histogram'"

  # Flags come from the target, from what it links, and from the source.
  rm -rf out
  configure -G "$generator" "${flags[@]}"
  succeeds cmake --build out
  prints "proved: 'count'"
  prints "their launcher"
  configure "${flags[@]}" -DSPREAD=2
  fails cmake --build out
  prints "refuted: 'count'"

  # Unknown passes unless the project says otherwise.
  configure "${flags[@]}" -DSPREAD=1 "-DVERIFY=TIMEOUT;0.000001"
  succeeds cmake --build out
  prints "warning: unknown:"
  configure "${flags[@]}" \
    "-DVERIFY=TIMEOUT;0.000001;FAIL_ON_UNKNOWN"
  fails cmake --build out
  prints "FAIL_ON_UNKNOWN"
done

fails cmake "${flags[@]}" -DVERIFY=STRICT
prints "cannot understand 'STRICT'"

# No certificate outlives its proof, even if the check never runs.
rm -rf stats out
cp -r "$root/examples/stats" .
sed -i "s|checkdp_verify(\([a-z_]*\)|& OPTIONS \"--certificate=$PWD/proofs\"|" \
  stats/CMakeLists.txt
configure -G Ninja -S stats -B out
succeeds cmake --build out
succeeds ls proofs
prints mean_income
echo '#error broken' >>stats/aggregates.c
fails cmake --build out
succeeds ls proofs
omits mean_income

# Claims on a C++ library that is annotated only from outside.
rm -rf out
cp -r "$root/examples/library" .
configure -G Ninja -S library -B out
succeeds cmake --build out
prints "checkdp: 3 proved"
succeeds out/report
prints "total spent:"
fails cmake --build out --target bad_query
prints "refuted: 'bad_total_spent'"

# A bug in the library breaks the claims of its callers.
sed -i 's|std::abs(lower_), std::abs(upper_)|lower_, upper_|' library/veil.h
fails cmake --build out
prints "refuted: 'total_balance'"
