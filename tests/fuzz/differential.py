"""Tests verdicts on generated mechanisms and on mutants of proved ones.

A proof must withstand the refuter, a counterexample must show in native runs,
and the instrumented function must agree with the compiled original. A program
depends only on the seed and its number.
"""

import argparse
import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

sys.path.append(str(Path(__file__).resolve().parent.parent))

from grammar import generate  # noqa: E402
from mutants import mutate  # noqa: E402
from traces import Mismatch, check_traces  # noqa: E402
from verdicts import (EXAMPLES, MECHANISMS, ROOT, SLOWDOWN,  # noqa: E402
                      STATUS, Failure, header_line, probe, replay, require, run)

FAMILIES = ["correct", "slipped", "correct", "slipped", "mutant"]
TIGHTEST_EVERY = 11
# Files whose traces must agree with native runs, and edits that they must expose.
PLANTED = {
    EXAMPLES / "svt.c": [(">= threshold", "< threshold"),
                         ("(2 / eps)", "(0.01 / eps)")],
    MECHANISMS / "noise/buffer_read_backwards.c": [
        ("-= unit[k]", "-= unit[k / 2]"), ("laplace(1)", "laplace(0.01)")],
    MECHANISMS / "noise/buffer_read_in_strides.c": [
        ("+ noise[i]", "+ noise[i] + noise[i - 1]")],
    MECHANISMS / "noise/buffer_read_from_offset.c": [],
    MECHANISMS / "noise/buffer_refilled.c": [],
}


def proved_sources():
    """In the order of their names, so that moving one changes no mutant."""
    return sorted((path for folder in (EXAMPLES, MECHANISMS)
                   for path in folder.rglob("*.c")
                   if header_line(path, "expect") == "proved" and
                   not header_line(path, "flags")),
                  key=lambda path: (path.name, path))


class Trial:
    def __init__(self, number, options, scratch, counts):
        self.number, self.options, self.counts = number, options, counts
        self.path = scratch / "mechanism.c"
        self.family = FAMILIES[number % len(FAMILIES)]

    def compiles(self):
        return run([self.options.llvm / "clang", "-fsyntax-only", self.path,
                    f"-I{EXAMPLES}", f"-I{self.options.build}/include"]
                   ).returncode == 0

    def write(self, originals):
        seed = f"{self.options.seed} {self.number}"
        if self.family != "mutant":
            self.path.write_text(generate(seed, self.family == "correct"))
            return
        dice = random.Random(seed)
        while True:
            original = dice.choice(originals)
            kind, text = mutate(original.read_text(errors="replace"), dice)
            self.path.write_text(f"// {original.name}, {kind}\n{text}")
            if kind and self.compiles():
                return

    def decide(self):
        done = run([self.options.build / "bin/checkdp", "--format=json",
                    f"--timeout={self.options.timeout}", self.path,
                    f"--reproducer={self.path.parent}",
                    *["--tightest"] * (self.number % TIGHTEST_EVERY == 0),
                    "--", f"-I{EXAMPLES}"])
        require(done.stdout, f"no report:\n{done.stderr}")
        result, = json.loads(done.stdout)["results"]
        verdict, reason = result["verdict"], result.get("reason", "")
        self.counts[self.family, verdict] += 1
        self.counts["unknown at the time limit"] += "time limit" in reason
        if self.options.verbose and verdict in ("unknown", "error"):
            print(f"{verdict} {self.number} ({self.family}): {reason}\n"
                  f"{self.path.read_text()}", flush=True)
        require(done.returncode == STATUS[verdict], f"status of {verdict}")
        require("internal error" not in reason and "crashed" not in reason,
                reason)
        require(verdict != "error" or self.family == "mutant", reason)
        require(verdict != "refuted" or self.family != "correct",
                f"private by construction, but {reason}")
        return result

    def check_multiple(self, holds, loss):
        self.counts["proved multiples held against the refuter"] += 1
        require(not loss or loss["factor"] is not None and
                loss["factor"] <= holds["factor"] * (1 + 1e-9),
                f"it holds at {holds}, but the loss is {loss}")

    def check(self):
        result = self.decide()
        if result["verdict"] == "error":
            return
        questions = ["traces"] + ["loss"] * ("holds" in result)
        questions += ["violation"] * (result["verdict"] == "proved")
        answers = probe(self.options.build, self.path, *questions)
        require(not answers.get("violation"),
                f"proved, but refuted by {answers.get('violation')}")
        if "holds" in result:
            self.check_multiple(result["holds"], answers["loss"])
        if result["verdict"] == "refuted":
            replay(Path(result["reproducer"]), result["counterexample"])
        agreed = check_traces(self.path, answers["traces"], self.options)
        self.counts["traces that agree with native runs"] += agreed
        self.counts["programs with such traces"] += agreed > 0


def check_planted_faults(original, edits, options):
    model = probe(options.build, original, "traces")["traces"]
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch) / original.name
        copy.write_text(original.read_text())
        require(check_traces(copy, model, options),
                f"no trace of {original.name} was compared")
        for old, new in edits:
            copy.write_text(original.read_text().replace(old, new))
            try:
                check_traces(copy, model, options)
            except Mismatch:
                continue
            raise Failure(f"the traces do not expose '{new}'")


def summarise(counts):
    print(f"{'':8}" + "".join(f"{verdict:>9}" for verdict in STATUS))
    for family in dict.fromkeys(FAMILIES):
        print(f"{family:8}" + "".join(f"{counts[family, verdict]:9}"
                                      for verdict in STATUS))
    for name in sorted(key for key in counts if isinstance(key, str)):
        print(f"{name}: {counts[name]}", flush=True)


def parse_options():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--llvm", type=Path, default="/usr/lib/llvm-19/bin")
    parser.add_argument("--timeout", type=float, default=3 * SLOWDOWN,
                        help="for each program")
    parser.add_argument("--first", type=int, default=0,
                        help="the number of the first program")
    parser.add_argument("--verbose", action="store_true",
                        help="print each program that is not decided")
    parser.add_argument("count", type=int, nargs="?", default=2000)
    parser.add_argument("seed", type=int, nargs="?", default=2)
    return parser.parse_args()


def main():
    options = parse_options()
    for original, edits in PLANTED.items():
        check_planted_faults(original, edits, options)
    originals, counts = proved_sources(), Counter(failures=0)
    for number in range(options.first, options.first + options.count):
        with tempfile.TemporaryDirectory() as scratch:
            trial = Trial(number, options, Path(scratch), counts)
            trial.write(originals)
            try:
                trial.check()
            except (Failure, subprocess.SubprocessError, ValueError) as fault:
                counts["failures"] += 1
                print(f"program {number} of seed {options.seed}: {fault}\n"
                      f"{trial.path.read_text()}", flush=True)
    summarise(counts)
    # A run in which one of the checks hardly applied has tested too little.
    is_thin = options.count >= 50 and not (
        counts["correct", "proved"] and counts["slipped", "refuted"] and
        counts["programs with such traces"] > options.count / 2)
    return 1 if counts["failures"] or is_thin else 0


if __name__ == "__main__":
    sys.exit(main())
