"""Applies the fixes of the SARIF report on standard input."""

import json
import pathlib
import sys

for result in json.load(sys.stdin)["runs"][0]["results"]:
    for fix in result["fixes"]:
        [change] = fix["artifactChanges"]
        [edit] = change["replacements"]
        file = pathlib.Path(change["artifactLocation"]["uri"])
        lines = file.read_text().split("\n")
        at = edit["deletedRegion"]
        line = lines[at["startLine"] - 1]
        lines[at["startLine"] - 1] = (line[:at["startColumn"] - 1]
                                      + edit["insertedContent"]["text"]
                                      + line[at["endColumn"] - 1:])
        file.write_text("\n".join(lines))
