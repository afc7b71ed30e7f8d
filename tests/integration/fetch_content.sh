#!/usr/bin/env bash
# checkdp_verify through FetchContent, from a git URL. To stay quick it takes
# checkdp's objects from this build, unless CHECKDP_REBUILD is set.
source "$(dirname "$0")/common.sh"

mkdir "$scratch/checkdp"
cp -r "$root"/{CMakeLists.txt,annotate,pass,loop,tests} "$scratch/checkdp"
git -C "$scratch/checkdp" init -qb main
git -C "$scratch/checkdp" add .
git -C "$scratch/checkdp" -c user.name=test -c user.email=test@example.invalid \
  commit -qm "Copy the sources"

cp -r "$root/examples/stats" .
cat >stats/fetch.cmake <<END
add_compile_options(-Wall -Wconversion-of-the-parent)
include(FetchContent)
FetchContent_Declare(CheckDP GIT_REPOSITORY "file://$scratch/checkdp" GIT_TAG main)
FetchContent_MakeAvailable(CheckDP)
set_property(DIRECTORY PROPERTY COMPILE_OPTIONS)
enable_testing()
END
sed -i 's|^find_package.*|include(fetch.cmake)|' stats/CMakeLists.txt

cat >reuse <<'END'
while [ "$1" != -o ]; do shift; done
exec cp "$build/${2#_deps/checkdp-build/}" "$2"
END
launcher="sh;$PWD/reuse"
[[ -z ${CHECKDP_REBUILD:-} ]] || launcher=
cxx=(-DCMAKE_CXX_COMPILER=g++)
# Instrumented objects need Clang's runtime.
if [[ -n ${CHECKDP_TEST_SANITIZERS:-} ]]; then
  cxx=(-DCMAKE_CXX_COMPILER=clang++-19 "-DCMAKE_CXX_FLAGS=$CHECKDP_TEST_SANITIZERS")
fi
succeeds cmake -G Ninja -S stats -B out -DCMAKE_C_COMPILER=gcc "${cxx[@]}" \
  "-DCMAKE_CXX_COMPILER_LAUNCHER=$launcher"

# Neither project's settings reach the other.
succeeds ninja -C out -t targets all
omits CheckDPUnitTests
succeeds ninja -C out -t commands
omits -Werror
omits of-the-parent
grep -F stats.dir/aggregates.c.o.d log >parent && mv parent log
omits -O2
omits -fPIC
fails test -e out/compile_commands.json
succeeds cmake --install out --prefix installed
fails test -e installed

succeeds cmake --build out
prints "checkdp: 3 proved"
succeeds out/report
prints "mean income:"
sed -i 's|2 \* cap / eps|cap / eps / 2|' stats/aggregates.c
fails cmake --build out
prints "refuted: 'mean_income'"
