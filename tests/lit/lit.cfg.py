"""Configures lit. To run one test, name it under build/tests/lit."""

import os
import shlex
import sys

import lit.formats

config = globals()["config"]

sys.path.append(os.path.join(config.source_root, "tests"))
from verdicts import GAVE_UP, TIMEOUT  # noqa: E402

config.name = "checkdp"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".c", ".cpp", ".ll", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = os.path.join(config.source_root, "tests", "lit")
config.test_exec_root = os.path.join(config.build_root, "tests", "lit")
config.environment["PATH"] = os.pathsep.join(
    [config.hosts, config.llvm_tools, config.environment["PATH"]])


def built(path):
    return shlex.quote(os.path.join(config.build_root, path))


config.substitutions += [
    # A test that expects an unknown verdict runs these two in place of checkdp
    # and FileCheck, so that it cannot pass by a time-out or a failed worker.
    ("%unhurried", f"%checkdp --timeout={TIMEOUT:g}"),
    ("%finished", "FileCheck " + shlex.quote("--implicit-check-not={{" + GAVE_UP.pattern + "}}")),
    ("%checkdp", built("bin/checkdp")),
    ("%clang", "clang"),
    ("%plugin", f"-fplugin={built('lib/CheckDP.so')} -I{built('include')}"),
    ("%opt", f"opt -load-pass-plugin={built('lib/CheckDPPass.so')}"),
    # `%preloaded PROGRAM` lets any other program load a plugin.
    ("%preloaded", f"env LD_PRELOAD={shlex.quote(config.asan_runtime)}"),
    ("%python", f"{config.python} -B"),
    ("%examples", shlex.quote(os.path.join(config.source_root, "examples"))),
    # `%status 2 COMMAND` passes when the command exits with that status.
    ("%status", "sh -c '\"$@\"; test $? = $0'"),
]
