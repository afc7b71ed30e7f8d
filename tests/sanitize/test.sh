#!/usr/bin/env bash
# usage: test.sh HOSTS PROGRAM PLUGIN
# A fault in a worker fails the run, in a program and in both plugin hosts.
set -euo pipefail

hosts=$1 program=$2 plugin=$3
run=$(dirname "$0")/run.sh

reports() {
  local fault=$1 text=$2 output
  shift 2
  if output=$(FAULT=$fault "$run" "$@" 2>&1) || [[ $output != *"$text"* ]]; then
    printf '%s\nnot reported: %s in %s\n' "$output" "$fault" "$1"
    exit 1
  fi
}

check() {
  FAULT=none "$run" "$@"
  reports bounds heap-buffer-overflow "$@"
  reports overflow "signed integer overflow" "$@"
  reports crash "AddressSanitizer: SEGV" "$@"
  reports assertion "AddressSanitizer: ABRT" "$@"
}

check "$program"
check "$hosts/clang" "-fplugin=$plugin" -fsyntax-only -xc /dev/null
check "$hosts/opt" "-load-pass-plugin=$plugin" -disable-output /dev/null
reports leak "detected memory leaks" "$program"
