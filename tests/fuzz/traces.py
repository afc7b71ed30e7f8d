"""Compares the instrumented function with the natively compiled original.

Given a trace's samples, the original must give the noted outputs on the input.
Given the aligned samples, it must give the aligned outputs on the neighbour.
The noted cost must cover the ratio of the two runs' densities, and if no
assertion about outputs failed, the two runs must publish the same.
"""

import itertools
import math
import re
import signal
from pathlib import Path

from orders import all_orders, combinations, fills_buffer, public_numbers
from verdicts import Failure, require, run

NATIVE = Path(__file__).resolve().parent / "native"
# The harness has no stand-in for most, nor the interpreter for the last line.
# It cannot set a bit-field either.
UNSUPPORTED = re.compile(
    r"DP_(LAPLACE|DISCRETE|EXPONENTIAL|GUMBEL|UNIFORM|BERNOULLI)"
    r"|DP_RELEASE(?! void publish\(double \w+\);)|\bmain\("
    r"|\b(unsigned|int|long|short|char|bool) \w+ : \d|\b(rand|random|drand48)\("
    r"|\b(log2|log10|log1p|exp2|expm1|cbrt|hypot|ldexp)\(")
MOST_WIRINGS, MOST_ARRANGEMENTS = 64, 1000
UNDEFINED = "array-bounds,signed-integer-overflow,float-cast-overflow,shift"
LOG_DENSITY = {
    "laplace": lambda b, x: -abs(x) / b,
    "discrete_laplace": lambda b, x: -abs(x) / b,
    "exponential": lambda b, x: -x / b if x >= 0 else -math.inf,
    "gumbel": lambda b, x: -x / b - math.exp(min(-x / b, 700)),
    "uniform": lambda width, x: 0 if 0 <= x <= width else -math.inf,
    "bernoulli": lambda p, x: math.log(max(p if x else 1 - p, 1e-300)),
    "threshold": lambda _, x: math.nan,
}


class Mismatch(Failure):
    """The native runs differ from a trace."""


def harness(program, model):
    lines = [f'#include "{program}"', "#undef for", '#include "harness.h"',
             "static void native_run(void) {", "long native_index;"]
    for p in model["parameters"]:
        start = "native_memory()" if p["pointer"] else "{0}"
        lines.append(f"__typeof__({p['type']}) {p['name']} = {start};")
    lines += ["for (int native = 0; native < native_num_cells; native++) {",
              "native_index = native_cells[native].index;"]
    for number, column in enumerate(model["inputs"]):
        lines += [f"if (native_cells[native].owner == {number} && "
                  f"native_index < {column['extent'] or 1000})",
                  f"NATIVE_SET({column['cell']}, native_cells[native].value);"]
    names = ", ".join(p["name"] for p in model["parameters"])
    lines += ["}", "__auto_type native_result = " * model["returns"] +
              f"{model['function']}({names});"]
    for column in model["outputs"]:
        lines += [f"for (native_index = 0; native_index < {column['shown']}; "
                  "native_index++)",
                  f'printf("\\n@out %.17g\\n", (double){column["cell"]});']
    # What is const must still be read from memory.
    return re.sub(r"__typeof__\(const ([^*)]*)\)", r"__typeof__(\1)",
                  "\n".join(lines) + "\n}\n")


class NativeRun:
    def __init__(self, text, ending):
        self.is_defined = int(ending) in (0, signal.SIGABRT)
        self.outputs = [float(x) for x in re.findall(r"@out (\S+)", text)]
        self.published = re.sub(r"@.*", "", text).split()
        self.ran_dry = "@dry" in text
        self.draws = [(noise, float(parameter), float(sample)) for
                      noise, parameter, sample in
                      re.findall(r"@draw (\S+) (\S+) (\S+)", text)]
        self.text = text

    def fills(self, stream):
        """How many draws the stream gave between the starts of two loops."""
        counts = (part.count(f"@from {stream}\n")
                  for part in self.text.split("@loop"))
        return [count for count in counts if count]

    def log_densities(self):
        return [LOG_DENSITY[noise](parameter, sample)
                for noise, parameter, sample in self.draws
                if parameter or noise == "threshold"]


def is_close(first, second):
    try:
        return math.isclose(float(first), float(second), rel_tol=1e-5,
                            abs_tol=1e-5)
    except ValueError:
        return first == second


def are_close(first, second):
    return len(first) == len(second) and all(map(is_close, first, second))


def compare(trace, runs):
    """Returns whether the trace could be checked."""
    numbers = [x for native in runs for x in native.outputs]
    if not (all(native.is_defined for native in runs) and
            all(abs(x) < 1e15 for x in numbers)):
        return False
    for side, native in enumerate(runs):
        noted = [pair[side] for pair in trace["outputs"]]
        require(not native.ran_dry, f"run {side} draws more than in {trace}")
        require(are_close(native.outputs, noted),
                f"run {side} gives {native.outputs}, unlike {trace}")
    require(not trace["alike"] or
            are_close(runs[0].published, runs[1].published),
            f"the runs publish different things in {trace}")
    # Gumbel's left tail gives huge terms, which must cancel without rounding.
    loss = math.fsum(runs[0].log_densities() +
                     [-term for term in runs[1].log_densities()])
    require(not loss > trace["cost"] + 1e-6 * (1 + abs(trace["cost"])),
            f"the loss is {loss}, above the cost in {trace}")
    return True


def agrees(trace, runs):
    """None if the trace could not be checked."""
    try:
        return compare(trace, runs) or None
    except Failure:
        return False


def wirings(sites):
    """The streams that may serve the sites. One that the instrumented function
    does not draw at is unused, or shares the draw of an exclusive branch."""
    return itertools.product(*(
        [own] if site["drawn"] else
        [other for other, twin in enumerate(sites)
         if twin["drawn"] and twin["noise"] == site["noise"]] + [-1]
        for own, site in enumerate(sites)))


class Replay:
    """Native runs of a model's traces, under one wiring.

    An arrangement gives some streams their samples in another order. For each
    such stream and each trace, it has the positions of the trace's samples.
    A cell that gets no sample must not be read, so the runs must agree with
    the trace both when it is high and when it is low.
    """

    def __init__(self, binary, model, wiring):
        self.binary, self.model, self.wiring = binary, model, wiring
        self.traces = model["traces"]

    def draws(self, number, stream):
        return [draw[1:] for draw in self.traces[number]["draws"]
                if draw[0] == stream]

    def request(self, number, side, arrangement, unread):
        cells = [cell for cell in self.traces[number]["inputs"][side]
                 if cell[1] >= 0]
        samples = []
        for stream in set(self.wiring):
            own = [draw[side] for draw in self.draws(number, stream)]
            if arrangement.get(stream):
                own = [unread if position is None else own[position]
                       for position in arrangement[stream][number]]
            samples += [(stream, sample) for sample in own]
        lines = [(site["line"], stream, int(site["noise"] == "bernoulli"))
                 for site, stream in zip(self.model["sites"], self.wiring)]
        counts = len(cells), len(samples), len(lines)
        return " ".join(map(str, itertools.chain(counts, *cells, *samples,
                                                 *lines)))

    def run(self, jobs, unread=math.inf):
        """Both native runs for each pair of a trace and an arrangement."""
        done = run([self.binary], input="\n".join(
            self.request(number, side, arrangement, unread)
            for number, arrangement in jobs for side in (0, 1)))
        runs = [NativeRun(*parts) for parts in
                re.findall(r"(?s)(.*?)@end (\d+)", done.stdout)]
        return list(zip(runs[::2], runs[1::2], strict=True))

    def run_all(self, arrangement, unread=math.inf):
        return self.run([(number, arrangement)
                         for number in range(len(self.traces))], unread)

    def check(self, arrangement):
        extremes = (math.inf, -math.inf) if arrangement else (math.inf,)
        return min(sum(compare(trace, pair) for trace, pair in zip(
            self.traces, self.run_all(arrangement, unread), strict=True))
            for unread in extremes)

    def choices(self, stream, runs):
        """What the orders make of a stream, after None for leaving it alone."""
        fills = [first.fills(stream) for first, _ in runs]
        numbers = [public_numbers(self.model, trace) for trace in self.traces]
        positions = [range(len(self.draws(number, stream)))
                     for number in range(len(self.traces))]
        return [None, *dict.fromkeys(
            tuple(tuple(order.arrange(*facts))
                  for facts in zip(positions, fills, numbers))
            for order in all_orders(sorted(set().union(*numbers))))]

    def arrangements(self, buffers):
        """Those that mend the longest of the traces that fail without one."""
        runs = self.run_all({})
        number = max((number for number, pair in enumerate(runs)
                      if agrees(self.traces[number], pair) is False),
                     key=lambda number: len(self.traces[number]["draws"]))
        candidates = itertools.islice(combinations(
            {stream: self.choices(stream, runs) for stream in buffers}),
            MOST_ARRANGEMENTS)
        while batch := list(itertools.islice(candidates, 20)):
            pairs = self.run((number, candidate) for candidate in batch)
            yield from (candidate for candidate, pair in zip(batch, pairs)
                        if agrees(self.traces[number], pair))


def check_traces(program, model, options):
    """Returns how many traces agree with native runs."""
    if not model or UNSUPPORTED.search(program.read_text()):
        return 0
    if len({site["line"] for site in model["sites"]}) < len(model["sites"]):
        return 0
    source, binary = program.with_name("harness.c"), program.with_name("run")
    source.write_text(harness(program, model))
    built = run([options.llvm / "clang", "-w", f"-fsanitize={UNDEFINED}",
                 "-fsanitize-trap=all", f"-I{NATIVE}",
                 f"-I{options.build}/include", source, "-lm", "-o", binary])
    require(built.returncode == 0, f"no harness:\n{built.stderr}")
    replays = [Replay(binary, model, wiring) for wiring in
               itertools.islice(wirings(model["sites"]), MOST_WIRINGS)]
    buffers = [stream for stream, site in enumerate(model["sites"])
               if fills_buffer(program.read_text(), site["line"])]
    # One wiring and one arrangement must serve all the traces and both sides.
    attempts = itertools.chain(
        ((replay, {}) for replay in replays),
        ((replay, arrangement) for replay in replays
         for arrangement in replay.arrangements(buffers)))
    failures = []
    for replay, arrangement in attempts:
        try:
            return replay.check(arrangement)
        except Failure as failure:
            failures.append(failure)
    raise Mismatch(failures[0])
