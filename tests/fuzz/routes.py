"""Tests verdicts on routes, which carry an exact private value towards an output.

Native runs say whether the value arrives. If it does, the route must not be
proved; if not, it must not be refuted; nor must its twin, which adds noise
first. A route depends only on the seed and its number.
"""

import argparse
import os
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from route.checker import Checker
from route.generate import generate
from route.judge import Outcome, judge_batch
from route.oracle import Oracle
from route.report import Report

ROOT = Path(__file__).resolve().parents[2]
SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]


def positive(text: str) -> int:
    if int(text) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not positive")
    return int(text)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--checkdp", type=Path, help="the command to test (default: that of the build)")
    parser.add_argument("--llvm", type=Path, default="/usr/lib/llvm-19/bin")
    parser.add_argument("--timeout", type=float, default=3 * float(os.environ.get("CHECKDP_TEST_SLOWDOWN", 1)),
                        help="for each claim")
    parser.add_argument("--first", type=int, default=0, help="the number of the first route")
    parser.add_argument("--threshold", type=float, default=90, help="the percentage that must be decided")
    parser.add_argument("--keep", type=Path, help="where failing and undecided routes go (default: BUILD/routes)")
    parser.add_argument("--batch", type=positive, default=100, help="the number of routes in one file")
    parser.add_argument("-j", "--jobs", type=positive, default=len(os.sched_getaffinity(0)),
                        help="the number of batches at once")
    parser.add_argument("--sanitize", action="store_true", help="also run the routes under ASan and UBSan")
    parser.add_argument("--verbose", action="store_true", help="name each route that is not decided")
    parser.add_argument("count", type=positive, nargs="?", default=5000)
    parser.add_argument("seed", type=int, nargs="?", default=2)
    options = parser.parse_intermixed_args()
    if options.first < 0 or not options.timeout > 0:
        parser.error("--first must not be negative, and --timeout must be positive")
    options.checkdp = (options.checkdp or options.build / "bin/checkdp").resolve()
    options.include = options.checkdp.parent.parent / "include"
    for tool in (options.checkdp, options.llvm / "clang++", "g++"):
        if not shutil.which(tool):
            parser.error(f"cannot run {tool}")
    if not (options.include / "checkdp.h").is_file():
        parser.error(f"checkdp.h is not in {options.include}")
    return options


def main() -> int:
    options = parse_options()
    clang = str(options.llvm / "clang++")
    compilers = [["g++", "-O0"], [clang, "-O2"]] + [[clang, *SANITIZERS]] * options.sanitize
    oracle, checker = Oracle(compilers, options.include), Checker(options.checkdp, options.timeout)
    report = Report(options.seed, options.keep or options.build / "routes", options.verbose)
    numbers = range(options.first, options.first + options.count)

    def batch_from(start: int) -> list[Outcome]:
        routes = [generate(options.seed, number) for number in numbers[start:start + options.batch]]
        return judge_batch(routes, oracle, checker)

    with ThreadPoolExecutor(options.jobs) as pool:
        for outcomes in pool.map(batch_from, range(0, options.count, options.batch)):
            for outcome in outcomes:
                report.add(outcome)
    report.summarise(options.threshold)
    return 0 if report.passes(options.threshold) else 1


if __name__ == "__main__":
    sys.exit(main())
