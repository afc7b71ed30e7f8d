"""Finds out from native runs whether each route's output depends on its private value."""

import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from .batches import Fault, run
from .generate import Route
from .source import SETTINGS, translation_unit

SECONDS_TO_COMPILE = 600
SECONDS_TO_RUN = 60


@dataclass(frozen=True)
class Oracle:
    compilers: Sequence[Sequence[str]]
    include: Path

    def outputs(self, compiler: Sequence[str], routes: Sequence[Route]) -> list[list[str]]:
        """For each route, a line for each public setting."""
        with tempfile.TemporaryDirectory() as scratch:
            source, program = Path(scratch, "routes.cpp"), Path(scratch, "native")
            source.write_text(translation_unit(routes))
            run([*compiler, "-std=c++17", "-w", "-DROUTE_NATIVE", f"-I{self.include}", source, "-o", program],
                SECONDS_TO_COMPILE)
            lines = run([program], SECONDS_TO_RUN).splitlines()
        if len(lines) != SETTINGS * len(routes):
            raise Fault(f"the program from {' '.join(compiler)} printed {len(lines)} lines")
        return [lines[start:start + SETTINGS] for start in range(0, len(lines), SETTINGS)]

    def arrivals(self, routes: Sequence[Route]) -> list[bool | Fault]:
        builds = [self.outputs(compiler, routes) for compiler in self.compilers]
        return [self.arrives(outputs) for outputs in zip(*builds)]

    def arrives(self, outputs: Sequence[list[str]]) -> bool | Fault:
        for lines in zip(*outputs):
            if len(set(lines)) > 1:
                return Fault("the compilers disagree\n" + "\n".join(
                    f"{' '.join(compiler)}: {line}" for compiler, line in zip(self.compilers, lines)))
        return any(len(set(line.partition(":")[2].split("|")[:-1])) > 1 for line in outputs[0])
