"""Runs a tool on many routes at once, and finds the routes at fault if it fails."""

import subprocess
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from .generate import Route

Answer = TypeVar("Answer")


class Fault(Exception):
    """A tool failed, or gave an answer that cannot be used."""


def run(command: Sequence[str | Path], seconds: float, statuses: Sequence[int] = (0,)) -> str:
    """The standard output of a command that must end with one of `statuses`."""
    name = Path(command[0]).name
    try:
        done = subprocess.run(command, capture_output=True, errors="replace", timeout=seconds)
    except subprocess.TimeoutExpired:
        raise Fault(f"{name} did not end within {seconds:g} s") from None
    if done.returncode not in statuses:
        raise Fault(f"{name} ended with status {done.returncode}\n{done.stderr[:2000]}".strip())
    return done.stdout


def isolating(ask: Callable[[Sequence[Route]], list[Answer]], routes: Sequence[Route]) -> list[Answer | Fault]:
    """An answer or a fault for each route. A batch that fails is halved."""
    try:
        return list(ask(routes))
    except Fault as fault:
        if len(routes) == 1:
            return [fault]
        half = len(routes) // 2
        answers = isolating(ask, routes[:half]) + isolating(ask, routes[half:])
        if not any(isinstance(answer, Fault) for answer in answers):
            answers[0] = Fault(f"only with routes {routes[0].number} to {routes[-1].number} in one file: {fault}")
        return answers
