"""Holds checkdp's verdicts against the native runs."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from .batches import Fault, isolating
from .checker import Checker, Result
from .generate import Route
from .oracle import Oracle

ARRIVES, LOST, TWIN = "arrives", "is lost", "twin"
FALSE_VERDICT = {ARRIVES: "proved", LOST: "refuted", TWIN: "refuted"}
SUBJECT = {ARRIVES: "a route that arrives", LOST: "a route that is lost", TWIN: "the twin"}


@dataclass
class Outcome:
    """`results` is keyed by ARRIVES or LOST, and by TWIN. It is empty if a tool failed."""
    route: Route
    results: dict[str, Result] = field(default_factory=dict)
    failures: list[str] = field(default_factory=list)

    def undecided(self) -> list[str]:
        return [f"{result.verdict} for {SUBJECT[claim]}: {result.reason}"
                for claim, result in self.results.items() if not result.is_decided and not result.is_crash]


def judge(route: Route, arrives: bool | Fault, results: tuple[Result, Result] | Fault) -> Outcome:
    if isinstance(arrives, Fault):
        return Outcome(route, failures=[f"generator bug: {arrives}"])
    if isinstance(results, Fault):
        return Outcome(route, failures=[f"crash: {results}"])
    outcome = Outcome(route, dict(zip((ARRIVES if arrives else LOST, TWIN), results)))
    for claim, result in outcome.results.items():
        if result.verdict == FALSE_VERDICT[claim]:
            outcome.failures.append(f"false verdict: {SUBJECT[claim]} is {result.verdict}\n{result.reason}".strip())
        elif result.is_crash:
            outcome.failures.append(f"crash: on {SUBJECT[claim]}, {result.reason}")
    return outcome


def judge_batch(routes: Sequence[Route], oracle: Oracle, checker: Checker) -> list[Outcome]:
    return list(map(judge, routes, isolating(oracle.arrivals, routes), isolating(checker.results, routes)))
