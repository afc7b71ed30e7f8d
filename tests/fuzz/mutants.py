"""Mutants of the proved mechanisms: each has one small edit in its code."""

import re

SAMPLER = r"\b(?:(?:discrete_|add_)?laplace|exponential|gumbel)"
DRAW = SAMPLER + r"\((?:[^()]|\([^()]*\))*\)"
COMPARISONS = {"<": ["<=", ">"], "<=": ["<", ">"], ">": [">=", "<"],
               ">=": [">", "<"], "==": ["!=", ">="], "!=": ["==", "<"]}


def replacements(pattern, choices):
    """An edit that puts one of `choices(match, code)` for a match."""
    def edits(code):
        return [code[:found.start()] + text + code[found.end():]
                for found in re.finditer(pattern, code)
                for text in choices(found, code[:found.start()])]
    return edits


def other_values(found, before):
    """The numbers that are declared or read before a release."""
    names = re.findall(r"\b(?:double|int|long) (\w+) =|(\w+\[\w+\])", before)
    return [found[1] + prefix + name + ";"
            for name in sorted({"".join(pair) for pair in names})
            for prefix in ("", found[2] + " + ")]


def hoisted_draws(code):
    edits = []
    for draw in re.finditer(DRAW, code):
        loops = re.finditer(r"(?m)^ *(for|while) \(", code[:draw.start()])
        edits += [f"{code[:loop.start()]}  double hoisted = {draw[0]};\n"
                  f"{code[loop.start():draw.start()]}hoisted"
                  f"{code[draw.end():]}" for loop in loops]
    return edits


EDITS = {
    "scale": replacements(SAMPLER + r"\(", lambda found, _: [
        f"{found[0]}{factor} * " for factor in (0.5, 0.9, 2)]),
    "distribution": replacements(
        r"\b(laplace|exponential|gumbel)\(", lambda found, _: [
            name + "(" for name in ("laplace", "discrete_laplace", "gumbel",
                                    "exponential") if name != found[1]]),
    "comparison": replacements(r"(?<= )([<>]=?|[=!]=)(?= )",
                               lambda found, _: COMPARISONS[found[0]]),
    "bound": replacements(r"(?<= )[<>]=? \w+(?=[;) ])", lambda found, _: [
        found[0] + " + 1", found[0] + " - 1"]),
    "released value": replacements(r"(return |\] = )([^;{]+);", other_values),
    "hoisted draw": hoisted_draws,
}


def mutate(source, dice):
    """The kind of edit and the mutant, which may not compile."""
    source = re.sub(r"(?m)^ *//.*\n", "", source)
    start = source.find("{", source.find("DP_CLAIM"))
    mutants = {kind: edit(source[start:]) for kind, edit in EDITS.items()}
    kind = dice.choice([kind for kind in mutants if mutants[kind]] or [None])
    return kind, kind and source[:start] + dice.choice(mutants[kind])
