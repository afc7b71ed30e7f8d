"""The orders in which the instrumented function may make a line's draws.

The original fills a buffer of noise from its start. The instrumented function
draws each cell where a later loop reads it, which may go backwards, skip cells
or start anywhere. Draws are independent, so the two are the same mechanism if
any one rule that is blind to the samples pairs their draws one to one.
"""

import itertools
import re
from dataclasses import dataclass

STEPS = (1, -1, 2, -2, 3, -3, 4, -4)
OFFSETS = (0, -1, 1, -2, 2, -3, 3)
STORE = re.compile(r"(?:(\w+)\[[^=;]*\]|\*\w+(?:\+\+)?) = ")


@dataclass(frozen=True)
class Order:
    """The reading loop starts at `offset` past the anchor, and goes by `step`.

    The anchor is "start" or "end" of the buffer, "reads" for a loop that ends
    at the start of the buffer, or the number of a public input.
    """

    step: int
    offset: int
    anchor: str | int

    def first_cell(self, cells, reads, numbers):
        anchors = {"start": 0, "end": cells - 1,
                   "reads": (reads - 1) * abs(self.step), **numbers}
        return anchors.get(self.anchor, 0) + self.offset

    def arrange(self, samples, fills, numbers):
        """The sample for each native draw, or None for a cell that is not read.

        `fills` has the number of cells for each time that the buffer is filled.
        """
        reads = len(samples) // max(len(fills), 1)
        arranged = []
        for turn, cells in enumerate(fills):
            first = self.first_cell(cells, reads, numbers)
            read = dict(zip(itertools.count(first, self.step),
                            samples[turn * reads:(turn + 1) * reads]))
            arranged += map(read.get, range(cells))
        return arranged


def fills_buffer(source, line):
    """Whether this line or the next stores to memory that is used later."""
    rest = source.split("\n")[line - 1:]
    store = STORE.search("\n".join(rest[:2]))
    return bool(store) and (not store[1] or bool(
        re.search(rf"\b{store[1]}\b", "\n".join(rest)[store.end():])))


def public_numbers(model, trace):
    """The whole numbers that are the same on both sides, by input."""
    first, second = trace["inputs"]
    return {owner: int(value) for owner, index, value in first
            if model["inputs"][owner]["extent"] == 1 and
            value == int(value) and [owner, index, value] in second}


def all_orders(inputs):
    """The plainest come first."""
    return [Order(step, offset, anchor) for offset in OFFSETS for step in STEPS
            for anchor in ("start", "end", "reads", *inputs)]


def combinations(choices):
    """One choice for each stream, in the order of the latest choice made."""
    for latest in range(max(map(len, choices.values()), default=0)):
        ranges = [range(min(latest + 1, len(own))) for own in choices.values()]
        for picks in itertools.product(*ranges):
            if latest in picks:
                yield {stream: choices[stream][pick]
                       for stream, pick in zip(choices, picks)}
