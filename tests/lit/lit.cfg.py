"""Configures lit. To run one test, name it under build/tests/lit."""

import os
import shlex

import lit.formats

config = globals()["config"]

config.name = "checkdp"
config.test_format = lit.formats.ShTest(execute_external=True)
config.suffixes = [".c", ".cpp", ".ll", ".test"]
config.excludes = ["Inputs"]
config.test_source_root = os.path.join(config.source_root, "tests", "lit")
config.test_exec_root = os.path.join(config.build_root, "tests", "lit")
config.environment["PATH"] = os.pathsep.join(
    [config.llvm_tools, config.environment["PATH"]])


def built(path):
    return shlex.quote(os.path.join(config.build_root, path))


config.substitutions += [
    ("%checkdp", built("bin/checkdp")),
    ("%clang", "clang"),
    ("%plugin", f"-fplugin={built('lib/CheckDP.so')} -I{built('include')}"),
    ("%opt", f"opt -load-pass-plugin={built('lib/CheckDPPass.so')}"),
    ("%python", f"{config.python} -B"),
    ("%examples", shlex.quote(os.path.join(config.source_root, "examples"))),
    # `%status 2 COMMAND` passes when the command exits with that status.
    ("%status", "sh -c '\"$@\"; test $? = $0'"),
]
