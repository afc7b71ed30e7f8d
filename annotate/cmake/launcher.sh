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

# The check may never run, and what an earlier one wrote must not pass for its
# result. Also sets `source` and `object`.
clean() {
  part=options previous='' source='' object='' writes=false
  for word; do
    shift
    case $part,$previous,$word in
    options,*,--) part=compiler ;;
    options,*,--fail-on-unknown) ;;
    options,*)
      case $word in -*certificate* | -*reproducer*) writes=true ;; esac
      set -- "$@" "$word"
      ;;
    compiler,-c,*) source=$word ;;
    compiler,-o,*) object=$word ;;
    esac
    previous=$word
  done
  if $writes; then "$checkdp" --clean "$source" "$@" >&2; fi
}

interrupted() {
  [ -z "$object" ] || rm -f "$object" "$object.unchecked"
  trap - "$1"
  kill -s "$1" $$
  exit 1
}

clean "$@" || exit
trap 'interrupted HUP' HUP
trap 'interrupted INT' INT
trap 'interrupted TERM' TERM
compile "$@" || exit

# Turns the arguments into checkdp's: its options, `--`, and the flags alone.
part=options previous='' depends='' strict=false
for word; do
  shift
  keep=true
  case $part,$previous,$word in
  options,*,--fail-on-unknown) strict=true keep=false ;;
  options,*,--) part=compiler ;;
  compiler,*,[!-@]*) keep=false ;;
  flags,-c,*) keep=false ;;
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
129,*) interrupted HUP ;;
130,*) interrupted INT ;;
143,*) interrupted TERM ;;
esac
rm -f "$object.unchecked"
exit 1
