"""Times checkdp beside `clang -O2 -c` on the same files, and prints Markdown tables.

It measures and reports; no figure makes it fail. A wrong verdict does.
"""

import argparse
import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

import families

ROOT = Path(__file__).resolve().parents[2]
CORPUS = ["noise", "randomized-response", "selection", "soundness"]
SECTIONS = ["examples", "corpus", "families", "plugin"]
PHASES = {"prepare": ("lower", "transform", "preconditions"), "search": ("search", "bounded"),
          "prove": ("guess", "induction")}


@dataclass
class Timing:
    seconds: float
    megabytes: float
    output: str


@dataclass
class Row:
    name: str
    verdict: str
    checkdp: Timing
    clang: Timing

    def ratio(self) -> float:
        return self.checkdp.seconds / self.clang.seconds

    def cells(self) -> list[str]:
        results = json.loads(self.checkdp.output)["results"]
        spent = dict.fromkeys([*PHASES, "refute"], 0.0)
        for result in results:
            for phase in result.get("phases", []):
                group = next((g for g, names in PHASES.items() if phase["name"] in names), "refute")
                spent[group] += phase["seconds"]
        return [self.name, self.verdict, milliseconds(self.checkdp.seconds), milliseconds(self.clang.seconds),
                f"{self.ratio():.1f}", f"{self.checkdp.megabytes:.0f}", str(sum(r.get("rounds", 0) for r in results)),
                *map(milliseconds, spent.values())]


def milliseconds(seconds: float) -> str:
    return f"{1000 * seconds:.0f}"


def run_once(command: list[str]) -> Timing:
    """The memory is that of the largest process, workers included."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        assert process.stdout
        output = process.stdout.read()
        usage = os.wait4(process.pid, 0)[2]
    return Timing(time.perf_counter() - start, usage.ru_maxrss / 1024, output)


def compare(commands: list[list[str]], runs: int) -> list[Timing]:
    """Alternates between the commands, so that all meet the same load."""
    rounds = [[run_once(command) for command in commands] for _ in range(runs)]
    return [Timing(statistics.median(t.seconds for t in timings), max(t.megabytes for t in timings), timings[0].output)
            for timings in zip(*rounds)]


def table(header: list[str], rows: list[list[str]]) -> None:
    for cells in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(cells) + " |")
    print(flush=True)


class Bench:
    def __init__(self, build: Path, clang: str, runs: int, scratch: Path) -> None:
        self.build, self.runs, self.scratch = build, runs, scratch
        self.includes = [f"-I{build}/include", f"-I{ROOT}/examples"]
        self.compile = [clang, "-O2", "-c", "-o", os.devnull, *self.includes]
        self.wrong: list[str] = []

    def measure(self, path: Path, expected: str) -> Row:
        check = [f"{self.build}/bin/checkdp", "--format=json", str(path), "--", *self.includes]
        checkdp, clang = compare([check, [*self.compile, str(path)]], self.runs)
        verdicts = {result["verdict"] for result in json.loads(checkdp.output)["results"]}
        verdict = next(v for v in ("error", "refuted", "unknown", "proved") if v in verdicts)
        if verdict != expected:
            self.wrong.append(f"{path.name}: {verdict}, not {expected}")
        return Row(path.stem, verdict, checkdp, clang)

    def measure_all(self, paths: list[Path]) -> list[Row]:
        labels = [(path, re.match(r"// expect: (proved|refuted)\n", path.read_text())) for path in paths]
        return [self.measure(path, label[1]) for path, label in labels if label]

    @staticmethod
    def show(rows: list[Row], shown: list[Row]) -> None:
        table(["File", "Verdict", "checkdp, ms", "clang, ms", "Ratio", "MB", "Rounds",
               "Prepare", "Search", "Prove", "Refute"], [row.cells() for row in shown])
        print(f"{len(rows)} files. Ratio: geometric mean {statistics.geometric_mean(map(Row.ratio, rows)):.1f}, "
              f"largest {max(map(Row.ratio, rows)):.1f}. "
              f"Peak memory {max(row.checkdp.megabytes for row in rows):.0f} MB.\n")

    def examples(self) -> None:
        rows = self.measure_all(sorted((ROOT / "examples").glob("*.c")))
        self.show(rows, rows)

    def corpus(self) -> None:
        rows = self.measure_all([p for name in CORPUS for p in sorted((ROOT / "tests/mechanisms" / name).glob("*.c*"))])
        self.show(rows, sorted(rows, key=Row.ratio, reverse=True)[:8])

    def families(self) -> None:
        rows = []
        for family, size in families.FAMILIES:
            for expected in ("proved", "refuted"):
                pair = []
                for count in (size, 10 * size):
                    path = self.scratch / f"{family.__name__}_{count}.c"
                    path.write_text(family(count, expected == "refuted"))
                    pair.append(self.measure(path, expected))
                small, large = (row.checkdp for row in pair)
                rows.append([family.__name__, f"{size}, {10 * size}", ", ".join(row.verdict for row in pair),
                             f"{milliseconds(small.seconds)}, {milliseconds(large.seconds)}",
                             f"{large.seconds / small.seconds:.1f}", f"{small.megabytes:.0f}, {large.megabytes:.0f}",
                             f"{large.megabytes / small.megabytes:.1f}"])
        table(["Family", "Sizes", "Verdicts", "ms", "Growth", "MB", "Growth"], rows)

    def plugin(self) -> None:
        path = self.scratch / "no_claims.c"
        path.write_text(families.without_claims(400))
        plain = [*self.compile, str(path)]
        loaded, alone = compare([[*plain, f"-fplugin={self.build}/lib/CheckDP.so"], plain], 2 * self.runs + 1)
        print(f"A file of {len(path.read_text().splitlines())} lines with no claims: {milliseconds(loaded.seconds)} ms "
              f"with the plugin and {milliseconds(alone.seconds)} ms without, "
              f"a ratio of {loaded.seconds / alone.seconds:.3f}.\n")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--clang", default="clang-19")
    parser.add_argument("--runs", type=int, default=5, help="of each command; the median counts")
    parser.add_argument("--only", choices=SECTIONS, action="append", help="may be repeated")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(options.build, options.clang, options.runs, Path(scratch))
        for section in options.only or SECTIONS:
            print(f"### {section.capitalize()}\n")
            getattr(bench, section)()
    for line in bench.wrong:
        print(f"wrong verdict: {line}", file=sys.stderr)
    return int(bool(bench.wrong))


if __name__ == "__main__":
    sys.exit(main())
