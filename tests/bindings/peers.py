"""poly reads what GP, Singular, SymPy, Maxima and FriCAS really print. It must be on the PATH."""
import random
import re
import subprocess
import unittest

import sympy

x, y = sympy.symbols("x y")
rng = random.Random(1)
DENSE = sum(rng.randrange(-10**25, 10**25) * x**k for k in range(12))
MIXED = sympy.expand((x - y / 2 + 123456789012)**4)
SMALL = x**3 - 2 * x**2 * y - 5 * x + 1
ALL = [DENSE, MIXED, SMALL]


def run(command, text):
    return subprocess.run(command, input=text, capture_output=True, text=True, timeout=120)


def source(f):
    terms = sympy.Poly(f, x, y).terms()
    return " + ".join(f"({c})*x^{i}*y^{j}" for (i, j), c in terms)


class Peers(unittest.TestCase):
    def reduced(self, text):
        return run(["poly", "reduce", "-", "--tower", "-e", "t^2 - 2"], text)

    def check(self, text, expected):
        result = self.reduced(text)
        self.assertEqual(result.returncode, 0, result.stderr + text)
        lines = result.stdout.splitlines()
        self.assertEqual([sympy.sympify(line) for line in lines if line], expected, text)

    def check_or_refuse(self, text, expected):
        result = self.reduced(text)
        if result.returncode == 0:
            self.check(text, expected)
        else:
            self.assertRegex(result.stderr, r"<stdin>:\d+:\d+: .*two dimensions", text)

    def test_gp(self):
        for f in ALL:
            for width in (0, 30, 41, 60, 79, 80):
                script = f"default(linewrap, {width}); print({source(f)})"
                self.check(run(["gp", "-qf"], script).stdout, [f])
            self.check(run(["gp", "-qf"], f"printtex({source(f)})").stdout, [f])
        vector = ", ".join(map(source, ALL))
        self.check(run(["gp", "-qf"], f"default(linewrap, 50); print([{vector}]~)").stdout, ALL)

    def test_singular(self):
        def printed(script):
            return run(["Singular", "-q"], script).stdout
        ideal = "ideal i = " + ", ".join(map(source, ALL)) + ";"
        for show in ("i;", "print(i);", "short = 0; i;", "list l = i[1..3]; l;"):
            self.check(printed(f"ring r = 0, (x, y), dp; {ideal} {show}"), ALL)
        for f in (MIXED, x**2 + 2 * y * x + 2):
            self.check(printed(f"ring r = (0, y), x, dp; poly f = {source(f)}; f;"), [f])

    def test_sympy(self):
        for f in ALL:
            for form in (str, sympy.latex, lambda g: str(sympy.Poly(g)),
                         lambda g: sympy.latex(sympy.factor(g)), sympy.mathematica_code):
                self.check(form(f), [f])
        for unicode in (False, True):
            self.check(sympy.pretty(SMALL, use_unicode=unicode), [SMALL])
            for f in (DENSE, MIXED, x / 2 + 1):
                self.check_or_refuse(sympy.pretty(f, use_unicode=unicode, num_columns=80), [f])

    def test_maxima(self):
        def printed(script):
            return run(["maxima", "-q"], script).stdout
        self.check(printed("display2d: false$ " + "".join(f"{source(f)};" for f in ALL)), ALL)
        self.check(printed(f"tex({source(MIXED)})$"), [MIXED])
        for f in ALL:
            self.check_or_refuse(printed(f"{source(f)};"), [f])

    def test_fricas(self):
        lines = [")set message prompt none"] + [source(f) for f in ALL]
        lines += [f"unparse(({source(f)})::InputForm)" for f in ALL]
        output = run(["fricas", "-nosman"], "\n".join(lines) + "\n").stdout
        results = re.findall(r".*?Type: [^\n]*\n", output.split("(1) -> ")[1], re.S)
        self.assertEqual(len(results), 6)
        for text, f in zip(results[:3], ALL):
            self.check_or_refuse(text, [f])
        for text, f in zip(results[3:], ALL):
            self.check(text, [f])
