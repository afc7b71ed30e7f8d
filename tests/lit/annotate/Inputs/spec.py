"""Lists the records, globals and functions of annotated IR, one to a line."""

import json
import re
import sys

text = sys.stdin.read()
stored = re.search(r'!\{!"(\{\\22claims.*)"\}', text)[1]
spec = json.loads(re.sub(r"\\(\\|[0-9A-F]{2})",
                         lambda m: "\\" if m[1] == "\\" else chr(int(m[1], 16)),
                         stored))


def spelling(index):
    return spec["types"][int(index)]["spelling"]


def describe(field):
    name = field["name"]
    if field["base"]:
        kind = "virtual" if field["virtual"] else "base"
        name = f"{kind}({spelling(field['type'])})"
    return f"{name}@{field['offset']}"


for record in spec["types"]:
    if record["kind"] not in ("struct", "union"):
        continue
    line = f"{record['kind']} {record['spelling']}"
    if record["dynamic"]:
        line += " dynamic"
    if record["library"]:
        arguments = "|".join(map(spelling, record["arguments"]))
        line += f" {record['library']}[{arguments}]"
    print(line + ":", *map(describe, record["fields"]))

for each in spec["globals"]:
    print(f"global {each['symbol']} {each['name']}: {spelling(each['type'])}")
kept = set(re.findall(r'^@"?([^ "]+)"? = ', text, re.M))
assert kept == {each["symbol"] for each in spec["globals"]}

groups = dict(re.findall(r"^attributes #(\d+) = (.*)", text, re.M))
for kind, symbol, group in re.findall(
        r"^(define|declare) [^@]*@([\w.]+)\(.* #(\d+)", text, re.M):
    marks = dict(re.findall(r'"checkdp-(\w+)"(?:="([^"]*)")?', groups[group]))
    if "class" in marks:
        marks["class"] = spelling(marks["class"])
    print(kind, symbol, *(f"{key}={marks[key]};" for key in sorted(marks)))
