"""Makes one route and its twin from a seed and a number."""

import random
from dataclasses import dataclass

from .builder import CELLS, PUBLIC, Builder, Step, Type
from .sinks import SINKS, Sink
from .steps import KINDS

DOUBLE = Type("double", is_number=True)
INTEGERS = [Type(name, is_number=True, is_integer=True) for name in ("int", "int", "long", "long", "short")]
LENGTHS = [1, 2, 2, 3, 3, 4, 4, 5, 6]
# One slip loses the value, and a second may bring it back.
SLIP_COUNTS = [0] * 6 + [1] * 12 + [2] * 2
# The private value lies in [-REACH, REACH], so native runs can try every integer.
REACH = 8


@dataclass(frozen=True)
class Route:
    number: int
    is_integer: bool
    steps: tuple[str, ...]
    headers: frozenset[str]
    text: str


def claimed(name: str, sink: Sink, private: str, body: list[str]) -> list[str]:
    parameters = ", ".join(filter(None, [f"$T {private}", PUBLIC, sink.parameter]))
    return [f"DP_CLAIM(1) DP_DIFFERS({private}, 1)",
            f"DP_REQUIRES({private} >= -{REACH} && {private} <= {REACH}) DP_REQUIRES(n >= 0 && n < {CELLS})",
            f"{sink.returns} {name}({parameters}) {{", *body, "}"]


def indented(lines: list[str]) -> str:
    depth, text = 0, ""
    for line in lines:
        text += "  " * (depth - line.startswith("}")) + line + "\n"
        depth += line.count("{") - line.count("}")
    return text


def generate(seed: int, number: int) -> Route:
    dice = random.Random(f"route {seed} {number}")
    carried = dice.choice([DOUBLE, dice.choice(INTEGERS)])
    length = dice.choice(LENGTHS)
    slips = dice.sample(range(length), min(length, dice.choice(SLIP_COUNTS)))
    builder = Builder(dice, KINDS, length, set(slips))
    builder.statements.append(f"{carried.name} decoy = {dice.choice(['0', '3', '5', 'n'])};")
    last = Step(builder, length, carried, *builder.chain(carried, "x", "decoy", length))
    write_sink, = dice.choices(list(SINKS), list(SINKS.values()))
    sink = write_sink(last)

    noise = "discrete_laplace" if carried.is_integer else "laplace"
    call = f"route_{number}($T(x), $public{', out' * bool(sink.parameter)})"
    lines = [*builder.declarations,
             *claimed(f"route_{number}", sink, "x", builder.statements),
             "#ifdef ROUTE_NATIVE", sink.definition,
             f"void observe(double x, $PUBLIC) {{ {sink.observe.replace('CALL', call)} }}", "#else",
             *claimed(f"twin_{number}", sink, "exact", [f"$T x = $T(exact + {noise}(1));", *builder.statements]),
             "#endif"]
    text = indented([last.expand(line) for line in lines if line])
    return Route(number, carried.is_integer, (*builder.steps, write_sink.__name__), frozenset(builder.headers),
                 f"namespace r{number} {{\n{text}}}\n")
