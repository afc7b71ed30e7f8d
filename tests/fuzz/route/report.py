"""Counts the outcomes, and keeps the programs that need a look."""

import re
from collections import Counter
from pathlib import Path

from .checker import VERDICTS
from .judge import ARRIVES, LOST, TWIN, Outcome
from .source import translation_unit

COMMONEST = 10


def gist(reason: str) -> str:
    """A reason without the names and numbers that differ from route to route."""
    return re.sub(r"\b\d+\b|(?<=_)\d+|(?<=\br)\d+", "N", reason)


class Report:
    def __init__(self, seed: int, folder: Path, is_verbose: bool) -> None:
        self.seed, self.folder, self.is_verbose = seed, folder, is_verbose
        self.routes = 0
        self.verdicts: Counter[tuple[str, str]] = Counter()
        self.failures: Counter[str] = Counter()
        self.reasons: Counter[str] = Counter()
        self.examples: dict[str, Outcome] = {}

    def add(self, outcome: Outcome) -> None:
        self.routes += 1
        self.failures.update(failure.partition(":")[0] for failure in outcome.failures)
        for claim, result in outcome.results.items():
            self.verdicts[claim, result.verdict] += 1
            if not result.is_decided:
                reason = gist(result.reason)
                self.reasons[reason] += 1
                self.examples[reason] = min(self.examples.get(reason, outcome), outcome,
                                            key=lambda example: len(example.route.text))
        self.keep(outcome)

    def keep(self, outcome: Outcome) -> None:
        """Writes the route as a file of its own, and drops what an earlier run kept of it."""
        route, name = outcome.route, f"route-{self.seed}-{outcome.route.number}.cpp"
        for kind in ("failed", "undecided"):
            (self.folder / kind / name).unlink(missing_ok=True)
        notes = "\n".join(outcome.failures + outcome.undecided())
        if not notes:
            return
        path = self.folder / ("failed" if outcome.failures else "undecided") / name
        path.parent.mkdir(parents=True, exist_ok=True)
        heading = [f"Route {route.number} of seed {self.seed}: {', '.join(route.steps)}", *notes.splitlines(),
                   f"Check it with: checkdp {name} -- -std=c++17",
                   "To run it, compile it with -std=c++17 -DROUTE_NATIVE and checkdp.h on the include path."]
        path.write_text("".join(f"// {line}\n" for line in heading) + translation_unit([route]))
        if outcome.failures or self.is_verbose:
            print(f"{path}: {notes}", flush=True)

    def share(self, *claims: str) -> float:
        """The percentage of the routes for which one of these claims is decided."""
        return 100 * sum(self.verdicts[claim, verdict] for claim in claims
                         for verdict in ("proved", "refuted")) / self.routes

    def passes(self, threshold: float) -> bool:
        return not self.failures and min(self.share(ARRIVES, LOST), self.share(TWIN)) >= threshold

    def summarise(self, threshold: float) -> None:
        print(f"{'':8}" + "".join(f"{verdict:>9}" for verdict in VERDICTS))
        for claim in (ARRIVES, LOST, TWIN):
            print(f"{claim:8}" + "".join(f"{self.verdicts[claim, verdict]:9}" for verdict in VERDICTS))
        if self.reasons:
            print(f"commonest reasons for no decision, with the shortest route in {self.folder}:")
        for reason, count in self.reasons.most_common(COMMONEST):
            print(f"{count:8}  {reason} (route {self.examples[reason].route.number})")
        print(f"decided: {self.share(ARRIVES, LOST):.1f}% of {self.routes} routes and "
              f"{self.share(TWIN):.1f}% of their twins; {threshold:g}% of each must be")
        print(f"false verdicts: {self.failures['false verdict']}, crashes: {self.failures['crash']}, "
              f"generator bugs: {self.failures['generator bug']}", flush=True)
