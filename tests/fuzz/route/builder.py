"""Chains steps into C++ text.

A step is given two variables of one type: `$v`, which it carries, and the decoy
`$w`, which it puts close by. It defines `$r`, a copy of `$v`, unless it slips
and ends up with something else, most often the decoy. It changes neither
variable. A step may wrap both in a new type, or open a new function, and send
them through further steps there.

In a step's text, `$T` is the type, `$PUBLIC` declares the public parameters and
`$public` passes them on. Any other `$name` is a name of that step alone.
"""

import random
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TypeVar

Choice = TypeVar("Choice")

PUBLIC = "bool a, bool b, int n"
# The public number n lies in [0, CELLS), so that it can be a subscript.
CELLS = 4
MAX_DEPTH = 3
# A library template is compiled anew for each type of a route's own.
NEW_INSTANCE_WEIGHT = 0.15


@dataclass(frozen=True)
class Type:
    """A type that can be value-initialised, copied and assigned."""
    name: str
    is_trivial: bool = True
    is_number: bool = False
    is_integer: bool = False


@dataclass(frozen=True)
class Kind:
    """A way to write a step, and when to choose it."""
    write: Callable[["Step"], None]
    weight: float = 1
    needs: Callable[[Type], bool] = lambda _: True
    headers: tuple[str, ...] = ()
    is_template: bool = False

    def weight_for(self, carried: Type) -> float:
        is_new = self.is_template and not carried.is_number
        return self.needs(carried) * self.weight * (NEW_INSTANCE_WEIGHT if is_new else 1)


def trivial(carried: Type) -> bool:
    return carried.is_trivial


def number(carried: Type) -> bool:
    return carried.is_number


def integer(carried: Type) -> bool:
    return carried.is_integer


class Builder:
    """The text of one route. The steps whose numbers are in `slips` slip."""

    def __init__(self, dice: random.Random, kinds: Sequence[Kind], length: int, slips: set[int]) -> None:
        self.dice, self.kinds, self.length, self.slips = dice, kinds, length, slips
        self.headers: set[str] = set()
        self.declarations: list[str] = []
        self.statements: list[str] = []
        self.steps: list[str] = []
        self.depth = 0

    def chain(self, carried: Type, value: str, decoy: str, count: int) -> tuple[str, str]:
        """Writes about `count` steps, and returns the last value and decoy."""
        end = min(len(self.steps) + count, self.length)
        while (index := len(self.steps)) < end:
            kind, = self.dice.choices(self.kinds, [kind.weight_for(carried) for kind in self.kinds])
            step = Step(self, index, carried, value, decoy)
            self.steps.append(kind.write.__name__ + " (slips)" * step.slips)
            self.headers.update(kind.headers)
            step.emit(f"// {self.steps[index]}")
            kind.write(step)
            # What was lost is the next decoy, so the private value stays close.
            if len(self.slips.intersection(range(index, len(self.steps)))) % 2:
                decoy = value
            value = step.expand("$r")
        return value, decoy


class Step:
    """What the writer of one step works with."""

    def __init__(self, builder: Builder, index: int, carried: Type, value: str, decoy: str) -> None:
        self.builder, self.index, self.type = builder, index, carried
        self.slips = index in builder.slips
        self.words = {"T": carried.name, "v": value, "w": decoy, "PUBLIC": PUBLIC, "public": "a, b, n"}

    def expand(self, text: str) -> str:
        return re.sub(r"\$([A-Za-z]+)", lambda word: self.words.get(word[1], f"{word[1]}_{self.index}"), text)

    def declare(self, *lines: str) -> None:
        self.builder.declarations += map(self.expand, filter(None, lines))

    def emit(self, *lines: str) -> None:
        self.builder.statements += map(self.expand, filter(None, lines))

    def result(self, expression: str) -> None:
        self.emit(f"$T $r = {expression};")

    def pick(self, *choices: Choice) -> Choice:
        return self.builder.dice.choice(choices)

    def chance(self, one_in: int) -> bool:
        return self.builder.dice.randrange(one_in) == 0

    def slip(self, right: Choice, *wrong: Choice) -> Choice:
        return self.pick(*wrong) if self.slips else right

    def condition(self) -> str:
        return self.pick("a", "b", "!a", "a && b", "a != b", "n > 1", "n == 2", "b || n == 0")

    def subscript(self) -> str:
        """A constant or public expression in [0, CELLS)."""
        if self.chance(2):
            return str(self.builder.dice.randrange(CELLS))
        return self.pick("n", "n", f"({CELLS - 1} - n)", "(n / 2)", "(a ? 2 : 1)", "(a + b)")

    def beside(self, subscript: str) -> str:
        """An expression in [0, CELLS) that never equals `subscript`."""
        if subscript.isdigit():
            return str(int(subscript) ^ 1)
        return self.pick(f"({subscript} + 1) % {CELLS}", f"{CELLS - 1} - {subscript}")

    def padding(self, prefix: str = "pad") -> list[str]:
        """Members that move the others and leave gaps between them."""
        shapes = ("char %s;", "short %s;", "int %s;", "double %s;", "char %s[3];", "bool %s;", "void *%s;")
        return [self.pick(*shapes) % f"{prefix}{i}" for i in range(self.pick(0, 1, 1, 2))]

    def members(self, *members: str, prefix: str = "pad") -> str:
        """The members in any order, among padding."""
        shuffled = [*members, *self.padding(prefix)]
        self.builder.dice.shuffle(shuffled)
        return " ".join(shuffled)

    def through(self, carried: Type, value: str, decoy: str) -> str:
        """Sends two variables through up to two more steps, and names the result."""
        builder = self.builder
        count = self.pick(0, 1, 1, 2) if builder.depth < MAX_DEPTH else 0
        builder.depth += 1
        value, _ = builder.chain(carried, self.expand(value), self.expand(decoy), count)
        builder.depth -= 1
        return value

    def wrapped(self, is_trivial: bool = True) -> str:
        """Sends `$x`, with the decoy `$y`, through more steps. Both are of type `$S`."""
        return self.through(Type(self.expand("$S"), is_trivial and self.type.is_trivial), "$x", "$y")

    @contextmanager
    def aside(self) -> Iterator[list[str]]:
        """Collects statements for the body of another function."""
        outer, self.builder.statements = self.builder.statements, []
        yield self.builder.statements
        self.builder.statements = outer

    def body(self, value: str, decoy: str) -> list[str]:
        """The statements of a function that carries `value` onward and returns it."""
        with self.aside() as lines:
            self.emit(f"return {self.through(self.type, value, decoy)};")
        return lines
