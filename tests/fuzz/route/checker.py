"""Asks checkdp for the verdicts on routes and their twins."""

import json
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .batches import Fault, run
from .generate import Route
from .source import translation_unit

VERDICTS = ("proved", "refuted", "unknown", "error")
SECONDS_TO_PARSE = 120


@dataclass(frozen=True)
class Result:
    verdict: str
    reason: str

    @property
    def is_decided(self) -> bool:
        return self.verdict in ("proved", "refuted")

    @property
    def is_crash(self) -> bool:
        return "internal error" in self.reason or "crashed" in self.reason


@dataclass(frozen=True)
class Checker:
    command: Path
    timeout: float

    def results(self, routes: Sequence[Route]) -> list[tuple[Result, Result]]:
        """The results of each route and its twin."""
        with tempfile.TemporaryDirectory() as scratch:
            source = Path(scratch, "routes.cpp")
            source.write_text(translation_unit(routes))
            command = [self.command, "--format=json", f"--timeout={self.timeout:g}", source, "--", "-std=c++17", "-w"]
            report = run(command, SECONDS_TO_PARSE + 4 * len(routes) * self.timeout, range(len(VERDICTS)))
        try:
            found = {entry["function"].rpartition("::")[2]: Result(entry["verdict"], entry.get("reason", ""))
                     for entry in json.loads(report)["results"]}
        except (ValueError, KeyError, TypeError) as error:
            raise Fault(f"checkdp's report cannot be read: {error!r}") from None
        if "" in found:
            raise Fault(f"checkdp rejects the file: {found[''].reason}")
        try:
            return [(found[f"route_{route.number}"], found[f"twin_{route.number}"]) for route in routes]
        except KeyError as name:
            raise Fault(f"checkdp gives no result for {name}") from None
