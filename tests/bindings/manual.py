"""Usage: manual.py SHARE PAGE... Runs each example of the pages against the installed library.

What an example must print is in the `text` block after it.
"""
import re
import subprocess
import sys
from pathlib import Path

SHARE = sys.argv[1]
LINK = "$(pkg-config --cflags --libs libpoly) -o example && ./example"
COMMANDS = {
    "c": f"cc -std=c99 -pedantic -Wall -Wextra -Werror example.c {LINK}",
    "cpp": f"c++ -std=c++17 -Wall -Wextra -Werror example.cpp {LINK}",
    "fortran": "gfortran -ffree-form $(pkg-config --variable=includedir libpoly)/libpoly.f90 "
               f"-x f95 example.fortran {LINK}",
    "python": f"PYTHONPATH={SHARE}/python python3 example.python",
    "gp": f"gp -qf {SHARE}/libpoly.gp <example.gp",
    "fricas": "cp example.fricas example.input && "
              f"printf ')read %s\\n' {SHARE}/fricas/libpoly.input example.input | "
              "fricas -nosman | grep -o 'agrees: [a-z]*$'",
    "console": "bash -e example.console",
}


def examples(page):
    blocks = re.findall(r"^```(\w+)\n(.*?)^```$", page.read_text(), re.M | re.S)
    for i, (language, code) in enumerate(blocks):
        if language == "console":
            yield (language, "".join(re.findall(r"^\$ (.*\n)", code, re.M)),
                   re.sub(r"^\$ .*\n", "", code, flags=re.M))
        elif language not in ("sh", "text"):
            yield language, code, blocks[i + 1][1]


def broken_links(page):
    prose = re.sub(r"^```.*?^```$", "", page.read_text(), flags=re.M | re.S)
    targets = re.findall(r"\]\(([^)#]+)[^)]*\)", prose)
    return [target for target in targets if not (page.parent / target).exists()]


faults = []
for page in map(Path, sys.argv[2:]):
    faults += [f"{page}: no {target}" for target in broken_links(page)]
    for language, code, expected in examples(page):
        Path(f"example.{language}").write_text(code)
        run = subprocess.run(COMMANDS[language], shell=True, capture_output=True, text=True)
        if run.returncode != 0 or run.stdout != expected:
            faults.append(f"{page}: the {language} example gives\n{run.stdout}{run.stderr}")
sys.exit("\n".join(faults) or 0)
