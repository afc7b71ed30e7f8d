"""Checks the certificates of the proved mechanisms with cvc5.

No script may be satisfiable, and those that cvc5 cannot decide within a fixed
amount of work are listed. A damaged alignment must give a satisfiable script.
"""

import argparse
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from verdicts import EXAMPLES, MECHANISMS, ROOT, TIMEOUT, Failure, header_line, probe, require, run

FOLDERS = [EXAMPLES, MECHANISMS]
# Tried in turn. The limit counts steps and not time, so the answers repeat.
STRATEGIES = [["--rlimit=100000"], ["--rlimit=300000", "--nl-ext-tplanes"],
              ["--rlimit=300000", "--nl-ext-tplanes", "--nl-ext-split-zero",
               "--decision=justification"]]
# Some of its nonlinear steps go uncounted, and may never end.
BACKSTOP = "--tlimit=30000"
DAMAGED = ["svt.c", "gap_svt.c", "partial_sum.c", "noisy_max.c"]
NONLINEAR = ["svt.c", "gap_svt.c", "num_svt.c", "monotone_svt.c"]
SIMPLE = MECHANISMS / "lowering/release_body_checks_output.c"
FORMULA = re.compile(r"^\(assert (t\d+|true|false|\|[^|]*\|)\)\n", re.M)


def solve(script):
    for strategy in STRATEGIES:
        done = run(["cvc5", "--lang=smt2", BACKSTOP, *strategy], input=script)
        answer = done.stdout.strip()
        require("(error" not in answer, f"cvc5 rejects the script: {answer}")
        if answer in ("sat", "unsat"):
            return answer
    return "undecided"


def certificate(build, path):
    """The scripts by name; there are none for a proof by enumeration."""
    with tempfile.TemporaryDirectory() as scratch:
        done = run([build / "bin/checkdp", f"--timeout={TIMEOUT:g}", path,
                    f"--certificate={scratch}", "--", f"-I{EXAMPLES}",
                    *(header_line(path, "flags") or "").split()])
        require(done.returncode == 0, f"not proved:\n{done.stdout}")
        return {script.name: script.read_text()
                for script in sorted(Path(scratch).iterdir())}


def check_proof(build, path, counts):
    scripts = certificate(build, path)
    counts["proofs with scripts" if scripts else "proofs without"] += 1
    for name, script in scripts.items():
        answer = solve(script)
        counts[answer] += 1
        require(answer != "sat", f"{name} is satisfiable")
        if answer == "undecided":
            print(f"undecided: {path.name}: {name}", flush=True)


def check_damage(build, path, counts):
    certificates = probe(build, path, "damage")["damage"]
    require(len(certificates or []) > 1, "no alignment to damage")
    intact, *damaged = certificates
    require("sat" not in map(solve, intact), "the intact certificate fails")
    for scripts in damaged:
        require("sat" in map(solve, scripts), "a damaged alignment passes")
        counts["damaged alignments that fail"] += 1


def check_arithmetic(build, path, counts):
    """Each fact of arithmetic must follow from the preconditions alone."""
    script = next(iter(certificate(build, path).values()))
    sections = {part.split("\n")[0]: FORMULA.findall(part)
                for part in re.split("(?m)^; ", script)}
    facts = sections["Facts of arithmetic, true under the preconditions."]
    require(facts, "no facts of arithmetic")
    context = FORMULA.sub("", script).replace("(check-sat)", "") + "".join(
        f"(assert {name})" for name in sections["The preconditions."])
    require(solve(f"{context}(check-sat)") == "sat", "nothing to follow from")
    answers = [solve(f"{context}(assert (not {fact}))(check-sat)")
               for fact in facts]
    require("sat" not in answers, "a fact of arithmetic does not follow")
    require("unsat" in answers, "no fact of arithmetic was decided")
    counts.update(f"facts of arithmetic, {answer}" for answer in answers)


def check_substance(build, path, counts):
    """The solver, and not the simplifier, must see the shift cancel."""
    goals = [script.split("; The obligation, negated.")[1]
             for name, script in certificate(build, path).items()
             if name.endswith("assertion.smt2")]
    require(any("|c.noise!" in goal for goal in goals),
            "no obligation compares the outputs")
    counts["simple proofs that compare the outputs"] += 1


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("folders", nargs="*", type=Path, default=FOLDERS)
    options = parser.parse_args()
    checks = [(check_damage, EXAMPLES / name) for name in DAMAGED]
    checks += [(check_arithmetic, EXAMPLES / name) for name in NONLINEAR]
    checks += [(check_substance, SIMPLE)]
    checks += [(check_proof, path) for folder in options.folders
               for path in sorted(folder.rglob("*.c*"))
               if header_line(path, "expect") == "proved"]
    counts = Counter(failures=0, undecided=0)
    for check, path in checks:
        try:
            check(options.build, path, counts)
        except Failure as failure:
            counts["failures"] += 1
            print(f"{path.name}: {failure}", flush=True)
    for name, count in sorted(counts.items()):
        print(f"{name}: {count}")
    return 1 if counts["failures"] or counts["unsat"] == 0 else 0


if __name__ == "__main__":
    sys.exit(main())
