"""Prints one level of a module's instrumented functions as formulas.

Temporaries are written out where they are used, and metadata is replaced by
its text, so that a test depends on no numbering. Phis, samples, shifts, unset
values and the neighbour's inputs keep their names.
"""

import re
import sys

SYMBOLS = {
    "add": "+", "fadd": "+", "sub": "-", "fsub": "-", "mul": "*", "fmul": "*",
    "fdiv": "/", "and": "&&", "or": "||", "eq": "==", "oeq": "==", "slt": "<",
    "olt": "<", "sle": "<=", "ole": "<=",
}
OPERAND = r"%[\w.]+|(?<= )(?:true|false|-?\d[\d.e+-]*)\b"


class Function:
    def __init__(self, text, messages):
        self.lines = text.splitlines()
        self.messages = messages
        self.definitions = dict(re.findall(r"^  (%\S+) = (.*)$", text, re.M))

    def keeps(self, name):
        definition = self.definitions.get(name, "phi")
        return (re.search(r"^phi|\.distance|@checkdp\.unset", definition)
                or re.fullmatch(r"%(sample|shift)\d*", name))

    def value(self, operand):
        if not operand.startswith("%"):
            return f"{float(operand):g}" if "." in operand else operand
        if self.keeps(operand):
            return operand[1:]
        return self.formula(self.definitions[operand])

    def formula(self, instruction):
        code = re.sub(r"i32 \d+|, !.*|label %\w+", "", instruction)
        code = re.sub(r", %\w+ \]", "", code)
        args = [self.value(x) for x in re.findall(OPERAND, code)]
        words = code.split()
        op = words[1] if words[0].endswith("cmp") else words[0]
        if op in SYMBOLS:
            return f"({args[0]} {SYMBOLS[op]} {args[1]})"
        if op == "select":
            return f"({args[0]} ? {args[1]} : {args[2]})"
        if op in ("xor", "sitofp"):
            return ("!" if op == "xor" else "") + args[0]
        if op == "call":
            op = re.search(r"@checkdp\.(?:pure\.)?(\w+)", code)[1]
        if op == "read":
            return f"{args[0]}[{args[1]}]"
        return f"{op}({', '.join(args)})"

    def print(self):
        title = re.search(r"@checkdp\.(\w+)", self.lines[0])[1]
        parameters = re.findall(r"%([^,)]+)", self.lines[0])
        print(f"define {title}({', '.join(parameters)})")
        for line in self.lines[1:]:
            name, _, definition = line.strip().partition(" = ")
            if line.startswith(("  call", "  br i1")):
                key = re.search(r"!checkdp\.name (!\d+)", line)
                text = " ; " + self.messages[key[1]].strip() if key else ""
                print(" ", self.formula(line) + text)
            elif line.startswith("  %") and self.keeps(name):
                print(" ", name[1:], "=", self.formula(definition))


def main(level):
    module = sys.stdin.read()
    messages = dict(re.findall(r'^(!\d+) = !\{!"(.*)"\}$', module, re.M))
    pattern = rf"^define void @checkdp\.\w+\.{level}\(.*?^\}}$"
    for text in re.findall(pattern, module, re.M | re.S):
        Function(text, messages).print()


if __name__ == "__main__":
    main(sys.argv[1])
