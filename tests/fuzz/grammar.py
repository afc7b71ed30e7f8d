"""Small mechanisms, made of stages that are each private by construction.

The stages name the places where a programmer might slip. A program either
takes none of them, and must not be refuted, or takes exactly one.
"""

import random
import re

BOUNDED = ["ALL_DIFFER", "ONE_DIFFERS", "L1_DIFFERS", "MONOTONE"]
RECORDS = ["REPLACE_ONE", "ADD_REMOVE"]
TYPES = ["double"] * 5 + ["int", "int", "long", "short", "signed char",
                          "unsigned char", "unsigned"]
PUBLIC = {"T": "double T", "N": "int N", "eps": "double eps",
          "out": "double *out", "flags": "int *flags"}
HEADER = """#include "noise.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
DP_RELEASE void publish(double value);
struct record { %s value; int group; };
double latest;
"""


class Program:
    def __init__(self, seed, wrong_at=None):
        self.dice = random.Random(seed)
        self.mistakes = random.Random(f"{seed} slips")
        self.wrong_at, self.slips = wrong_at, 0
        self.lines, self.costs, self.requires = [], [], []
        self.relation = self.pick(*BOUNDED, *RECORDS, "DIFFERS")
        self.type, self.move = self.pick(*TYPES), self.pick(1, 1, 2)
        self.whole = self.type != "double"
        self.number = "long" if self.whole else "double"
        self.structs = self.relation in RECORDS and self.chance(3)
        self.low, self.high = self.pick((0, 1), (0, 4), (-1, 2), (1, 3))
        self.writes_input = False
        self.unused = {"out", "flags", "result", "latest"}
        count = self.pick(1, 1, 1, 2)
        if self.relation == "DIFFERS" and self.whole and self.chance(3):
            self.two_coins()
            return
        for index in range(count):
            self.is_last = index == count - 1
            self.add("{")
            self.pick(*self.stages())()
            self.add("}")

    def pick(self, *choices):
        return self.dice.choice(choices)

    def chance(self, one_in):
        return self.dice.randrange(one_in) == 0

    def slip(self, right, *wrong):
        self.slips += 1
        is_wrong = self.slips - 1 == self.wrong_at
        return self.mistakes.choice(wrong) if is_wrong else right

    def add(self, *lines):
        self.lines += filter(None, lines)

    def take(self, output):
        """Whether no other stage has this output, which is then ours."""
        is_free = output in self.unused
        self.unused.discard(output)
        return is_free

    def stages(self):
        if self.relation == "DIFFERS":
            return [self.scalar, self.scalar, self.response]
        common = [self.aggregate] * 3 + [self.response]
        if self.relation == "ADD_REMOVE":
            return [*common, self.histogram]
        if self.relation == "REPLACE_ONE":
            return [*common, self.histogram, self.each]
        return common + [self.each, self.sparse_vector, self.selection] * 2

    def element(self, index="i"):
        if self.relation == "DIFFERS":
            return "x"
        return f"q[{index}]" + (".value" if self.structs else "")

    def noise(self, spread, whole, one_sided=()):
        """A draw that hides a move by `spread` at a cost of eps."""
        kinds = ["laplace", *one_sided] + ["discrete_laplace"] * whole
        kind = self.slip(self.pick(*kinds), "exponential", "gumbel",
                         "discrete_laplace", "uniform")
        private = f"fabs(1.0 * {self.element(0)})"
        scale = self.slip(f"{spread} / eps", f"0.5 * {spread} / eps",
                          f"0.9 * {spread} / eps", f"{spread} * eps",
                          f"{spread} / (eps + 1)",
                          f"({spread} + {private}) / eps")
        if kind == "uniform":
            return f"uniform(-{scale}, {scale})"
        return f"{kind}({scale})"

    def loop(self):
        start = self.slip(0, 1)
        return self.pick(f"for (int i = {start}; i < n; i++) {{",
                         f"for (long i = {start}; i < n; ++i) {{",
                         f"for (int i = {start}; n > i; i += 1) {{",
                         f"for (int i = n - 1; i >= {start}; i--) {{")

    def clamp(self):
        low = self.slip(self.low, self.low - 1, -100)
        high = self.slip(self.high, self.high + 1, 100)
        self.add(*self.pick(
            [f"if (v < {low}) v = {low};", f"if (v > {high}) v = {high};"],
            [f"v = v > {high} ? {high} : v < {low} ? {low} : v;"],
            [f"v = fmin(fmax(v, {low}), {high});"]))

    def release(self, value):
        """Publishes some function of a value that is safe to publish."""
        shown = self.pick(
            "%s", "%s", "%s", "fmax(%s, 0)", "floor(%s)", "(%s > T)",
            "2 * %s - T", "(unsigned char)(long)%s", "%s + uniform(0, 1)",
            "%s + exponential(1)", "%s - gumbel(1)", "(coin(0.25) ? T : %s)")
        self.add(f"double shown = {shown % value};")
        if self.chance(6):
            tested = self.slip("shown", self.element(0))
            self.add(f"if ({tested} < T) abort();")
        way = self.pick("result", "result", "latest", "publish", "printf")
        if way == "printf":
            self.add('printf("%f\\n", shown);')
        elif self.take(way):
            self.add(f"{way} = shown;")
        else:
            self.add("publish(shown);")

    def perturb(self, spread, whole):
        """Adds noise to `exact` and releases it."""
        self.costs.append("eps")
        first, second = self.noise(spread, whole), f"laplace({spread} / eps)"
        plain = [f"double noisy = exact + {first};"]
        self.add(*self.pick(
            plain, plain, [f"double noisy = {first} - exact;"],
            ["double noisy = exact;", "if (coin(0.5))", f"noisy += {first};",
             "else", f"noisy -= {self.slip(second, 0)};"]))
        self.add(self.slip("", "if (exact == 0) noisy = 0;",
                           "if (noisy < exact) noisy = exact;",
                           "if (exact > 20) noisy = exact;"))
        self.release("noisy")

    def scalar(self):
        self.add(f"{self.number} v = x;")
        form, spread = self.pick(
            ("v", 1), ("v < 0 ? -v : v", 1), ("3 * v + 1", 3), ("v / 2", 1),
            ("v > 2 ? v : 2", 1), ("v > 0 ? 2 * v : v", 2))
        form = self.slip(form, "v * v", "(signed char)(long)v", "(long)v % 4",
                         "v > 1 ? v + 1 : v")
        self.add(f"{self.number} exact = {form};")
        self.perturb(spread * self.move, self.whole)

    def sensitivity(self, form):
        """How far an aggregate can move."""
        width = self.high - self.low
        reach = max(self.high, 0) - min(self.low, 0)
        if self.relation in RECORDS:
            return {"count": 1, "max": width, "filter": reach,
                    "clamp": width if self.relation == "REPLACE_ONE"
                    else max(self.high, -self.low)}[form]
        each = {"count": 1, "filter": reach}.get(form, self.move)
        is_once = (form == "max" or self.relation == "ONE_DIFFERS" or
                   self.relation == "L1_DIFFERS" and form in ("sum", "clamp"))
        return each if is_once else f"{each}.0 * n"

    def aggregate(self):
        form = self.pick("count", "clamp", "filter", "max",
                         "clamp" if self.relation in RECORDS else "sum")
        whole = self.whole or form == "count"
        kind = self.slip("long" if whole else "double", "unsigned char", "int")
        self.add(f"{kind} exact = {self.low if form == 'max' else 0};",
                 self.loop(), f"{self.number} v = {self.element()};")
        # An inserted record changes which others come early.
        leaves = self.chance(4) and self.relation != "ADD_REMOVE"
        self.add(self.slip("if (i > 3) break;" if leaves else "",
                           "if (v < 0) break;", "if (i > 2) continue;"))
        if form not in ("sum", "count"):
            self.clamp()
        test = "q[i].group == N" if self.structs else self.pick(
            "v > T", "v <= 1", "v != 0")
        step = self.slip("exact += v;", "exact += 2 * v;", "exact += i * v;",
                         "exact = v - 2 * exact;")
        self.add({"count": f"if ({test}) exact++;",
                  "filter": f"if ({test}) {step}",
                  "max": "if (v > exact) exact = v;"}.get(form, step), "}")
        self.perturb(self.sensitivity(form), whole)

    def draw_in_loop(self, loop, draw):
        """Opens a loop in which `eta` is noise."""
        declared = f"double eta = {draw};"
        self.add(*self.slip([loop, declared], [declared, loop]))

    def each(self):
        self.costs.append("eps")
        is_record = self.relation in RECORDS
        spread = self.sensitivity("clamp" if is_record else "sum")
        self.draw_in_loop(self.loop(), self.noise(spread, self.whole))
        self.add(f"{self.number} v = {self.element()};")
        if is_record or self.chance(4):
            self.clamp()
        value = self.slip("v + eta", "v > 3 ? v : v + eta", "v * eta",
                          f"v + {self.element(0)} + eta")
        if (self.is_last and not self.structs and self.chance(2) and
                self.type in ("double", "long")):
            self.writes_input = True
            self.add(f"q[i] = {value};", "}")
        else:
            self.add(f"out[i] = {value};" if self.take("out")
                     else f"publish({value});", "}")

    def histogram(self):
        self.costs.append("eps")
        spread = 2 if self.relation == "REPLACE_ONE" else 1
        self.add("long bins[3] = {0};", self.loop(),
                 f"{self.number} v = {self.element()};",
                 "bins[v < 0 ? 0 : v < 2 ? 1 : 2]++;",
                 self.slip("", "if (v == 2) bins[1]++;"), "}")
        self.draw_in_loop("for (int k = 0; k < 3; k++) {",
                          self.noise(self.slip(spread, 1), True))
        self.add(self.slip("", "if (bins[k] == 0) continue;"),
                 "out[k] = bins[k] + eta;" if self.take("out")
                 else "publish(bins[k] + eta);", "}")

    def sparse_vector(self):
        self.costs.append("eps")
        cutoff = self.pick(1, 1, 2, "N")
        first = self.noise(2 * self.move, self.whole, ["exponential"])
        self.add(f"double bar = T + {self.slip(first, 0)};", "int found = 0;")
        spread = f"{4 * self.move}.0 * {self.slip(cutoff, 1)}"
        self.draw_in_loop(self.loop(),
                          self.noise(spread, self.whole, ["exponential"]))
        report = "flags[i] = %s;" if self.take("flags") else "publish(%s);"
        self.add(f"if (q[i] + eta {self.pick('>', '>=')} bar) {{",
                 report % self.slip(1, "q[i] + eta", "bar", "q[i] > T"),
                 self.slip("", "bar = q[i] + eta;"),
                 self.slip(f"if (++found >= {cutoff}) break;", "",
                           f"if (found++ >= {cutoff}) break;"),
                 "} else {", report % self.slip(0, "q[i] + eta"), "}", "}")

    def selection(self):
        self.costs.append("eps")
        test = self.pick(">", ">", ">=", "<")
        one_sided = [] if test == "<" else ["exponential", "gumbel"]
        factor = 1 if self.relation == "MONOTONE" else self.slip(2, 1)
        self.add("double best = 0;", "int winner = 0;")
        self.draw_in_loop("for (int i = 0; i < n; i++) {",
                          self.noise(factor * self.move, self.whole,
                                     one_sided))
        first = self.slip("i == 0 || ", "")
        self.add(f"if ({first}q[i] + eta {test} best) {{",
                 f"best = {self.slip('q[i] + eta', 'q[i]')};", "winner = i;",
                 "}", "}")
        self.release(self.slip("winner", "best", "q[winner]"))

    def flip(self, chance):
        return self.pick(f"coin({chance})", f"uniform(0, 1) < {chance}",
                         f"uniform(0, 2) > 2 - 2 * {chance}")

    def secret_bit(self):
        if self.relation != "DIFFERS":
            return f"n > 0 && {self.element(0)} > 0"
        if self.whole:
            self.requires.append("x >= 0 && x <= 3")
        return "x > 1"

    def response(self):
        chance, cost = self.pick(("exp(eps) / (1 + exp(eps))", "eps"),
                                 ("0.75", "log(3)"), ("0.25", "log(3)"))
        self.costs.append(cost)
        chance = self.slip(chance, "0.8", "(bit ? 0.75 : 0.9)",
                           "exp(2 * eps) / (1 + exp(2 * eps))")
        self.add(f"int bit = {self.secret_bit()};",
                 f"int honest = {self.flip(chance)};",
                 f"int said = honest ? bit : {self.slip('!bit', 0)};",
                 self.slip("", "publish(honest);"))
        self.release("said")

    def two_coins(self):
        """It has no alignment, so it stands alone and can be enumerated."""
        self.costs.append("log(3)")
        self.add(f"int said = {self.secret_bit()};",
                 f"if ({self.flip(self.slip(0.5, 0.4))})",
                 f"said = {self.flip(self.slip(0.5, 0.6))};",
                 "publish(said);")

    def signature(self, text):
        """The annotations and parameters that `text` needs."""
        if self.relation == "DIFFERS":
            private, parameters = f"x, {self.move}", [f"{self.type} x"]
        else:
            private = "q, n" + f", {self.move}" * (self.relation in BOUNDED)
            kind = "struct record" if self.structs else self.type
            parameters = ["const " * (not self.writes_input) + f"{kind} *q",
                          "int n"]
        used = [name for name in PUBLIC if re.search(rf"\b{name}\b", text)]
        requires = self.requires + [f"{name} > 0" for name in used
                                    if name in ("eps", "N")]
        # A slip may read the first element of the array.
        if "q[0]" in text or "q[winner]" in text:
            requires.append("n > 0")
        return ([f"DP_REQUIRES({condition})" for condition in requires] +
                [f"DP_{self.relation}({private})"],
                parameters + [PUBLIC[name] for name in used])

    def source(self):
        claim, body = " + ".join(self.costs), "\n".join(self.lines)
        annotations, parameters = self.signature(f"{claim} {body}")
        returns = "result" not in self.unused
        return "\n".join([
            HEADER % self.type, f"DP_CLAIM({claim})", *annotations,
            f"{'double' if returns else 'void'} "
            f"mechanism({', '.join(parameters)}) {{",
            "double result;" * returns, body, "return result;" * returns,
            "}\n"])


def generate(seed, is_correct):
    program = Program(seed)
    if not is_correct:
        program = Program(seed, program.mistakes.randrange(program.slips))
    return program.source()
