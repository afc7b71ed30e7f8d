"""Follows docs/tutorial.md in an empty directory, and compares the output of
each command with what the page shows.

A `c` block whose first line is `// NAME` is saved as that file. In a `console`
block, lines that start with `$ ` are commands and the rest is their output.
"""

import argparse
import difflib
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PAGE = ROOT / "docs/tutorial.md"
BLOCK = re.compile(r"^```(c|console)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def follow(block, directory, build):
    """Returns the block as it should read."""
    kind, text = block.groups()
    if kind == "c":
        if name := re.match(r"// (\S+)\n", text):
            Path(directory, name[1]).write_text(text)
        return block[0]
    path = f"{build.resolve() / 'bin'}:{os.environ['PATH']}"
    transcript = ""
    for command in re.findall(r"^\$ (.*)", text, re.MULTILINE):
        done = subprocess.run(command, shell=True, cwd=directory, text=True,
                              env={**os.environ, "PATH": path}, timeout=300,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        transcript += f"$ {command}\n{done.stdout}"
    return f"```console\n{transcript}```"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--update", action="store_true",
                        help="write the present output into the page")
    options = parser.parse_args()
    shown = PAGE.read_text()
    with tempfile.TemporaryDirectory() as directory:
        actual = BLOCK.sub(lambda b: follow(b, directory, options.build),
                           shown)
    sys.stdout.writelines(difflib.unified_diff(
        shown.splitlines(True), actual.splitlines(True), "shown", "actual"))
    if options.update:
        PAGE.write_text(actual)
    elif actual != shown or "$ checkdp" not in shown:
        sys.exit("run with --update, then check the words around the change")


if __name__ == "__main__":
    main()
