"""Measures the trusted code, and checks the layout of the source tree."""

import argparse
import re
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SOURCE_ROOTS = ("annotate", "pass", "loop")
FRONT = ("annotate", "pass/spec", "pass/lower")
KERNEL, KERNEL_LIMIT = "loop/kernel", 3000
TARGET = re.compile(r"\b(?:checkdp_library|add_library|add_executable)\(([^)]*)\)")
TRUSTED = re.compile(r"\bcheckdp_library\(\s*\w+\s+TRUSTED\b")


def files(folder: Path, *patterns: str) -> list[Path]:
    return sorted(path for pattern in patterns for path in folder.rglob(pattern))


def sources(root: Path, pattern: str) -> list[Path]:
    return [path for name in SOURCE_ROOTS for path in files(root / name, pattern)]


def build_files(root: Path) -> dict[Path, str]:
    """The text of each folder's CMakeLists.txt, without its comments."""
    return {path.parent: re.sub("#.*", "", path.read_text()) for path in sources(root, "CMakeLists.txt")}


def lines(*folders: Path) -> int:
    """As `wc -l` counts them."""
    paths = {path for folder in folders for path in files(folder, "*.h", "*.cpp")}
    return sum(path.read_bytes().count(b"\n") for path in paths)


def print_trusted(root: Path) -> None:
    trusted = [folder for folder, text in build_files(root).items() if TRUSTED.search(text)]
    front = [folder for folder in trusted if any(folder.is_relative_to(root / name) for name in FRONT)]
    behind = [folder for folder in trusted if folder not in front]
    for title, folders in (("the front end and the lowering", front), ("behind the lowering", behind)):
        for folder in folders:
            print(f"{lines(folder):7}    {folder.relative_to(root)}")
        print(f"{lines(*folders):7}  {title}\n")
    print(f"{lines(*trusted):7}  trusted in all, of {lines(*(root / name for name in SOURCE_ROOTS))} lines")


def faults(root: Path) -> list[str]:
    listed = {folder / word for folder, text in build_files(root).items()
              for arguments in TARGET.findall(text) for word in arguments.split()}
    found = [f"{path.relative_to(root)} is in no library's list of sources"
             for path in sources(root, "*.cpp") if path not in listed]
    if (size := lines(root / KERNEL)) > KERNEL_LIMIT:
        found.append(f"{KERNEL} has {size} lines, and may have {KERNEL_LIMIT}")
    names = Counter(path.name for path in files(root / "tests/mechanisms", "*.c", "*.cpp"))
    return found + [f"tests/mechanisms has {count} files named {name}" for name, count in names.items() if count > 1]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("action", choices=("trusted", "check"))
    parser.add_argument("--root", type=Path, default=ROOT)
    options = parser.parse_args()
    if options.action == "trusted":
        print_trusted(options.root)
        return 0
    found = faults(options.root)
    for fault in found:
        print(f"error: {fault}", file=sys.stderr)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
