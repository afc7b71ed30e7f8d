"""Checks every mechanism whose first line is `// expect: VERDICT`.

The command must give that verdict and its exit status. An `error` must name its
reason, and an `unknown` its open obligation, in a `// mentions:` line. Nothing
passes by a time-out or a failed worker. A counterexample must show in native
runs of its reproducer. The plugins must agree, and change no object file.
"""

import argparse
import json
import math
import os
import re
import subprocess
import sys
import tempfile
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
MECHANISMS = ROOT / "tests/mechanisms"
STATUS = {"proved": 0, "refuted": 1, "unknown": 2, "error": 3}
# What checkdp says when it stopped before its searches had ended.
GAVE_UP = re.compile(r"the time limit|crashed \(|ran out of memory|could not start"
                     r"|stopped without an answer|internal error")
# How many times slower than a release build the one under test may be.
SLOWDOWN = float(os.environ.get("CHECKDP_TEST_SLOWDOWN", 1))
TIMEOUT = 120 * SLOWDOWN
SIGNS = {"proved": "remark: proved:", "refuted": "error: refuted:",
         "unknown": "warning: unknown:", "error": "error: "}
WAYS = ["-O0", "-O2", "-fsyntax-only", "opt"]
RUNS = 200_000


class Failure(Exception):
    pass


def require(condition, message):
    if not condition:
        raise Failure(message)


def run(command, **options):
    return subprocess.run(command, capture_output=True, timeout=300 * SLOWDOWN,
                          errors="replace", **options)


def header_line(path, key):
    text = path.read_text(encoding="utf-8-sig", errors="replace")
    found = re.search(rf"^// {key}: (.*)", text, re.MULTILINE)
    return found and found[1].strip()


def probe(build, path, *questions):
    """The answers of tools/Probe.cpp about a file's claim."""
    module = run([build / "bin/checkdp", "--emit=annotated", path, "--",
                  f"-I{EXAMPLES}"])
    done = run([build / "bin/CheckDPProbe", *questions], input=module.stdout)
    require(done.returncode == 0, f"the probe ends with {done.returncode}:\n"
            f"{module.stderr}{done.stderr}")
    return json.loads(done.stdout)


def replay(reproducer, example):
    """Builds a reproducer as it says to, and tests its two frequencies."""
    build = re.search(r"^// \$ (.*)", reproducer.read_text(), re.MULTILINE)[1]
    built = run(f"{build} && ./reproducer {RUNS}", shell=True,
                cwd=reproducer.parent)
    require(built.returncode == 0, f"the reproducer failed:\n{built.stderr}")
    hits = [int(n) for n in re.findall(r"\((\d+) of \d+ runs", built.stdout)]
    first, second = example["probability"], example["neighbour_probability"]
    for exact, seen in zip((first, second), hits, strict=True):
        spread = 6 * math.sqrt(RUNS * exact * max(0, 1 - exact)) + 6
        require(abs(seen - RUNS * exact) <= (spread if exact else 0),
                f"probability {exact}, but {seen} of {RUNS} runs")
    require(first > second * math.exp(example["claimed_epsilon"]),
            f"{first} against {second} is within the claim")


class Mechanism:
    def __init__(self, path, options, scratch):
        self.path, self.options, self.scratch = path, options, scratch
        self.expected = header_line(path, "expect")
        self.mentions = header_line(path, "mentions") or ""
        self.flags = [f"-I{EXAMPLES}",
                      *(header_line(path, "flags") or "").split()]
        require(self.expected in STATUS,
                f"`// expect:` must give one of {', '.join(STATUS)}")
        require(self.mentions or self.expected in ("proved", "refuted"),
                f"an expected {self.expected} needs a `// mentions:` line")

    def checkdp(self, *arguments):
        return run([self.options.build / "bin/checkdp", *arguments, self.path,
                    "--", *self.flags])

    def check_command(self):
        done = self.checkdp("--format=json", f"--timeout={TIMEOUT:g}",
                            f"--reproducer={self.scratch}")
        require(done.stdout, f"no report:\n{done.stderr}")
        results = json.loads(done.stdout)["results"]
        require(len(results) == 1, f"{len(results)} results")
        verdict, reason = results[0]["verdict"], results[0].get("reason", "")
        require(not GAVE_UP.search(reason), f"checkdp gave up: {reason}")
        require(verdict == self.expected,
                f"expected {self.expected}, got {verdict}: {reason}")
        require(done.returncode == STATUS[verdict],
                f"exit status {done.returncode} for {verdict}")
        obstacle = header_line(self.path, "refuter") or ""
        require(obstacle in reason, f"\"{obstacle}\" is not in \"{reason}\"")
        if verdict == "unknown":
            # The rest of the reason is advice, and what stopped the refuter.
            reason = results[0].get("cause", {}).get("message", "")
        require(self.mentions in reason,
                f"\"{self.mentions}\" is not in \"{reason}\"")
        if verdict == "refuted":
            replay(Path(results[0]["reproducer"]),
                   results[0]["counterexample"])

    def run_opt(self):
        module = self.checkdp("--emit=annotated")
        if not module.stdout:
            return module
        plugin = self.options.build / "lib/CheckDPPass.so"
        return run([self.options.llvm / "opt", f"-load-pass-plugin={plugin}",
                    f"-passes=checkdp-verify<timeout={TIMEOUT:g}>",
                    "-disable-output"], input=module.stdout)

    def run_plugin(self, way):
        build = self.options.build
        command = [self.options.llvm / "clang", way, "-g", "-c", self.path,
                   f"-I{build}/include", *self.flags, "-o"]
        checked, plain = self.scratch / "checked.o", self.scratch / "plain.o"
        done = run([*command, checked, f"-fplugin={build}/lib/CheckDP.so",
                    f"-fplugin-arg-checkdp-timeout={TIMEOUT:g}"])
        if done.returncode == 0 and way != "-fsyntax-only":
            run([*command, plain], check=True)
            require(checked.read_bytes() == plain.read_bytes(),
                    f"the plugin changes the object file at {way}")
        return done

    def check_way(self, way):
        done = self.run_opt() if way == "opt" else self.run_plugin(way)
        said = next((v for v in SIGNS if SIGNS[v] in done.stderr), None)
        require(not GAVE_UP.search(done.stderr),
                f"{way} gave up:\n{done.stderr}")
        require(said == self.expected and self.mentions in done.stderr,
                f"{way} disagrees with the command:\n{done.stderr}")
        require((done.returncode != 0) == (said in ("refuted", "error")),
                f"{way} exits with {done.returncode} for {said}")

    def ways(self):
        """All for an example; for the others one, which varies by file."""
        if self.options.all_ways or EXAMPLES in self.path.parents:
            return WAYS
        return [WAYS[zlib.crc32(os.fsencode(self.path.name)) % len(WAYS)]]


def check(path, options):
    """Returns what is wrong, or None."""
    with tempfile.TemporaryDirectory() as scratch:
        try:
            mechanism = Mechanism(path, options, Path(scratch))
            mechanism.check_command()
            for way in mechanism.ways():
                mechanism.check_way(way)
        except (Failure, subprocess.SubprocessError, ValueError) as failure:
            return f"{os.path.relpath(path, ROOT)}: {failure}"
    return None


def mechanisms_in(path):
    """Every source in tests/mechanisms is one, so a mistyped first line fails."""
    if not path.is_dir():
        return [path]
    return [file for file in sorted(path.rglob("*"))
            if file.suffix in (".c", ".cpp") and
            (MECHANISMS in file.parents or header_line(file, "expect"))]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--llvm", type=Path, default="/usr/lib/llvm-19/bin")
    parser.add_argument("--all-ways", action="store_true",
                        help="try every way in on every file")
    parser.add_argument("paths", nargs="*", type=Path,
                        default=[EXAMPLES, MECHANISMS])
    options = parser.parse_intermixed_args()
    for path in options.paths:
        if not path.exists():
            parser.error(f"{path} does not exist")
    files = [file for path in options.paths
             for file in mechanisms_in(path.resolve())]
    failures = 0
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        for failure in filter(None, pool.map(check, files,
                                             [options] * len(files))):
            failures += 1
            print(failure, flush=True)
    print(f"{len(files) - failures} of {len(files)} mechanisms pass")
    return 1 if failures or not files else 0


if __name__ == "__main__":
    sys.exit(main())
