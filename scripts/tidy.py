"""Usage: tidy.py FILE... -- FLAG...  Runs clang-tidy on C++ files that take the same flags.

Most of clang-tidy's time goes to the headers, so files are joined end to end and share them. A
file joins a batch only if it uses none of the names that the others declare. If a batch draws any
message, whether from a fault or from the joining, its files are checked one by one.
"""

from __future__ import annotations

import re
import subprocess
import sys
import tempfile
from pathlib import Path

MOST_FILES = 8

# A name that an unindented line declares: a type, an alias, a macro, a function or a constant.
DECLARED = re.compile(r"""^(?: (?:struct|class|enum(?:\ class)?|\#define)\ (\w+)
                            | using\ (?!namespace)(?:[\w:]*::)?(\w+)
                            | TEST\((\w+)
                            | (?!int\ poly_|using)[\w\[][^=({\n]*[\ &*](\w+)(?:\(|\[|\ =|\{|;) )""",
                      re.MULTILINE | re.VERBOSE)


class Source:
    def __init__(self, path: str) -> None:
        self.path = path
        self.text = Path(path).read_text()
        code = re.sub(r'//.*|"(?:\\.|[^"\\\n])*"', "", self.text)
        private = re.findall(r"^namespace \{$.*?^\}  // namespace$", self.text, re.M | re.S)
        shared = re.findall(r"^(?:#define|using|TEST|int main).*", code, re.MULTILINE)
        self.declared = set(map("".join, DECLARED.findall("\n".join(private + shared))))
        self.used = set(re.findall(r"(?<![.>:\w])\w+", code))
        self.opened = set(re.findall(r"^using namespace .*|#include <libpoly.hpp>", code, re.M))

    def may_join(self, other: Source) -> bool:
        return (self.opened == other.opened
                and not (self.declared & other.used or other.declared & self.used))


def batches(sources: list[Source]) -> list[list[Source]]:
    made: list[list[Source]] = []
    for source in sources:
        fitting = (batch for batch in made
                   if len(batch) < MOST_FILES and all(map(source.may_join, batch)))
        if (batch := next(fitting, None)) is None:
            made.append([source])
        else:
            batch.append(source)
    return made


def is_clean(path: str, flags: list[str], quiet: bool = False) -> bool:
    command = ["clang-tidy", "--quiet", "--config-file=.clang-tidy", path, "--", *flags]
    return subprocess.run(command, stdout=subprocess.DEVNULL if quiet else None,
                          stderr=subprocess.DEVNULL, check=False).returncode == 0


def is_clean_joined(batch: list[Source], flags: list[str]) -> bool:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.write("".join(source.text for source in batch))
        joined.flush()
        return is_clean(joined.name, flags, quiet=True)


def main() -> None:
    end = sys.argv.index("--")
    flags, results = sys.argv[end + 1:], []
    for batch in batches([Source(path) for path in sys.argv[1:end]]):
        print("  TIDY", *(source.path for source in batch), flush=True)
        if len(batch) == 1 or not is_clean_joined(batch, flags):
            results += [is_clean(source.path, flags) for source in batch]
    sys.exit(0 if all(results) else 1)


if __name__ == "__main__":
    main()
