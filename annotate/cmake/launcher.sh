#!/bin/sh
# usage: launcher.sh CHECKDP [OPTION...] -- COMPILER [FLAG...] -c SOURCE
# Compiles one source, and then checks its claims under the very same flags.
# The object file exists afterwards only if they pass.

checkdp=$1
shift

compile() {
  while [ "$1" != -- ]; do shift; done
  shift
  "$@"
}
compile "$@" || exit

# Turns the arguments into checkdp's: its options, `--`, and the flags alone.
part=options previous='' source='' object='' depends='' strict=false
for word; do
  shift
  keep=true
  case $part,$previous,$word in
  options,*,--fail-on-unknown) strict=true keep=false ;;
  options,*,--) part=compiler ;;
  compiler,*,[!-@]*) keep=false ;;
  flags,-c,*) source=$word keep=false ;;
  flags,-o,*) object=$word ;;
  flags,-MF,*) depends=$word ;;
  compiler,*) part=flags ;;
  esac
  if $keep; then set -- "$@" "$word"; fi
  previous=$word
done

# Such a source has no claim, and need not be one that Clang can read.
if [ -f "$depends" ] && ! grep -q 'checkdp\.h' "$depends"; then exit 0; fi

# Set aside, so that an interrupted check is not taken for a finished one.
mv -f "$object" "$object.unchecked" || exit
"$checkdp" --allow-no-claims "$source" "$@" >&2
case $?,$strict in
0,* | 2,false) exec mv -f "$object.unchecked" "$object" ;;
2,true) echo "$source: error: an unknown verdict fails this build (FAIL_ON_UNKNOWN)" >&2 ;;
esac
rm -f "$object.unchecked"
exit 1
