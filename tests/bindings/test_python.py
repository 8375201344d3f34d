import copy
import ctypes
import gc
import multiprocessing
import pickle
import random
import signal
import subprocess
import sys
import time
import tracemalloc
import unittest
from array import array
from fractions import Fraction
from itertools import accumulate
from math import comb, factorial, prod

import libpoly
import numpy
from libpoly import Sparse, Truncation, constants

MODULI = (2, 998244353, 2**64 - 59, 2**127 - 1)

# Isolating its roots takes far longer than any test.
LAGUERRE = list(accumulate(range(4000), lambda c, k: -c * (4000 - k) // (k + 1)**2,
                           initial=factorial(4000)))


def plain(a, b, n=None):
    c = [0] * (len(a) + len(b) - 1 if a and b else 0)
    for i, x in enumerate(a):
        for j, y in enumerate(b):
            c[i + j] += x * y
    return [x % n for x in c] if n else c


class Lists(unittest.TestCase):
    def test_products(self):
        generator = random.Random(1)
        for n in (None, *MODULI):
            for bits in (1, 63, 64, 200):
                a, b = ([generator.choice((-1 << bits, generator.getrandbits(bits)))
                         for _ in range(length)] for length in (300, generator.randrange(9)))
                self.assertEqual(libpoly.mul(a, b, n), plain(a, b, n))
        self.assertEqual(libpoly.mul_nd([1, 1], [2, 1], [1, -1], [1, 2]), [1, 1, -1, -1])

    def test_division(self):
        for n in MODULI[1:]:
            self.assertEqual(libpoly.divrem([4, 3, 1], [1, 1], n), ([2, 1], [2]))
            self.assertEqual(libpoly.gcd([-1, 0, 1], [2, 2], n), [1, 1])
            self.assertEqual(libpoly.xgcd([1, 1], [0, 1], n), ([1], [1], [n - 1]))
            self.assertEqual(libpoly.resultant([-1, 1], [3, 0, 1], n), 4)
        self.assertEqual(libpoly.gcd([-2, 0, 2], [4, 4]), [2, 2])
        self.assertEqual(libpoly.divexact([-1, 0, 1], [1, 1]), [-1, 1])

    def test_triangular_set(self):
        tower = libpoly.TriangularSet([-2, 0, 1, 0, -1, 0, 0, 1, 0], [2, 2], 101)
        a = [1, 0, 1, 0]
        self.assertEqual(tower.mul(a, a), [1, 1, 2, 0])
        self.assertEqual(tower.mul(a, tower.inv(a)), [1, 0, 0, 0])
        self.assertEqual(tower.normal_form([0, 0, 0, 0, 1], [1, 5]), [2, 0, 0, 0])
        self.assertEqual(tower.gcd(a + a, a + a), [1, 0, 0, 0] * 2)
        self.assertRaises(ValueError, tower.mul, a, [1])

    def test_errors(self):
        with self.assertRaisesRegex(libpoly.Error, "zero polynomial") as caught:
            libpoly.divrem([1], [], 7)
        self.assertEqual(caught.exception.status, constants.POLY_EDIVZERO)
        self.assertRaises(TypeError, libpoly.mul, [1.5], [1], 7)
        self.assertRaises(ValueError, libpoly.mul, [1], [1], 1)
        self.assertRaises(ValueError, libpoly.mul_nd, [1], [2], [1], [1])


class Roots(unittest.TestCase):
    def test_shift(self):
        self.assertEqual(libpoly.taylor_shift([0] * 99 + [1]), [comb(99, k) for k in range(100)])
        for n in MODULI[1:]:
            self.assertEqual(libpoly.taylor_shift([0, 0, 1], -3, n), [9, n - 6, 1])

    def test_roots(self):
        roots = libpoly.real_roots([1, 0, -1, 0, Fraction(1, 4)], Fraction(1, 10**40))
        self.assertEqual([m for _, _, m in roots], [2, 2])
        lo, hi, _ = roots[1]
        self.assertTrue(lo * lo < 2 < hi * hi and hi - lo <= Fraction(1, 10**40))
        self.assertEqual(libpoly.count_real_roots([0, -1, 0, 1], 0), 2)
        self.assertRaisesRegex(libpoly.Error, "zero", libpoly.real_roots, [])

    def test_solutions(self):
        boxes = libpoly.real_solutions([[-16, 0, 1], [0, -1, 0, 0, 1, 0]], [[3], [2, 3]], 0.01)
        self.assertEqual([[round(lo) for lo, _ in box] for box in boxes], [[4, -2], [4, 2]])

    def test_interrupt(self):
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.alarm(1)
        start = time.monotonic()
        self.assertRaises(KeyboardInterrupt, libpoly.real_roots, LAGUERRE)
        self.assertLess(time.monotonic() - start, 10)
        self.assertEqual(len(libpoly.real_roots([-2, 0, 1])), 2)


class Series(unittest.TestCase):
    def test_rings(self):
        for one, mod in ((1, None), (Fraction(1), None), (1.0, None), (1 + 0j, None),
                         (1, 101), (1, 2**127 - 1)):
            a = Sparse({(0, 0): one, (1, -1): 2 * one}, "x,y", mod=mod)
            self.assertEqual((a**2 + a - a).terms(), {(0, 0): 1, (1, -1): 4, (2, -2): 4})
            kept = Truncation.partial_degree([0], 5) & Truncation.bounds([9, 9])
            self.assertEqual(a.mul(a.inv(kept), kept), a**0)
            self.assertEqual((3 * a).derivative(0)(one, one), 6)
            self.assertEqual(len(a.fma(a, a, Truncation.select([0], [2]))), 3)
            self.assertEqual(Sparse.parse(str(a), "x,y", type(one), mod), a)

    def test_small_parameter(self):
        a, b = (Sparse.parse(f, "x", float) for f in ("(1 + 0.05x)^3", "(1 + 0.04x)^4"))
        terms = a.mul(b, Truncation.small_parameter(0.1, 2)).terms()
        self.assertEqual([round(x, 9) for x in terms.values()], [1, 0.31, 0.0411, 0.00264])

    def test_errors(self):
        a = Sparse({(1,): 1}, "x")
        self.assertRaises(ValueError, Sparse, {(1, 2): 1}, "x")
        self.assertRaises(ValueError, a.mul, Sparse({(1,): 1}, "y"))
        self.assertRaises(OverflowError, a.pow, 2**64)
        self.assertRaisesRegex(libpoly.Error, "exponent", a.pow, 2**62)


class Buffers(unittest.TestCase):
    def test_kinds(self):
        frozen = numpy.array([1, 2, 3])
        frozen.flags.writeable = False
        for a in (frozen, frozen.astype("uint64"), frozen.astype("int32"), frozen.astype(">i8"),
                  numpy.array([1, 0, 2, 0, 3])[::2], array("Q", [1, 2, 3])):
            self.assertEqual(list(libpoly.mul(a, [4, 5], 7)), [4, 6, 1, 1])
        residues = frozen.astype("uint64")
        self.assertRaisesRegex(libpoly.Error, r"a\[2\]", libpoly.mul, residues, [1], 3)

    def test_signed_words_are_reduced(self):
        for values in ([-2, 3, -2**63, 2**63 - 1], [1, 2**63 - 1, 9], [-1], []):
            words = numpy.array(values, dtype="int64")
            odd = numpy.frombuffer(b"\0" + words.tobytes(), dtype="int64", offset=1)
            of_ctypes = (ctypes.c_int64 * len(values))(*values)
            swapped = words.astype(">i8")
            for a in (words, odd, of_ctypes, memoryview(of_ctypes), swapped, memoryview(swapped),
                      array("q", values), words[::-1].copy()[::-1], numpy.repeat(words, 2)[::2]):
                for n in (None, 7, 2**63, 2**63 + 1, *MODULI):
                    self.assertEqual(list(libpoly.mul(a, [4, 5], n)), plain(values, [4, 5], n))
                self.assertEqual(list(words), values)

    def test_no_copy(self):
        for kind in ("uint64", "int64"):
            a = numpy.ones(1 << 20, dtype=kind)
            tracemalloc.start()
            c = numpy.asarray(libpoly.mul(a, [2], 7))
            self.assertLess(tracemalloc.get_traced_memory()[1], 1.1 * a.nbytes)
            tracemalloc.stop()
            self.assertTrue((c == 2).all())


class Residue:
    """As other packages have them."""

    mod = 7

    def __index__(self):
        return 3


class Arguments(unittest.TestCase):
    def test_order(self):
        series = numpy.polynomial
        tower = libpoly.TriangularSet([1, 0, 0, 1], [3], 7)
        takers = (libpoly.real_roots, libpoly.count_real_roots, libpoly.taylor_shift, tower.inv,
                  lambda a: libpoly.mul(a, [1]), lambda a: libpoly.gcd([1], a, 7),
                  lambda a: libpoly.resultant(a, [1], 2**127 - 1), Truncation.bounds,
                  lambda a: libpoly.real_solutions([a], [[3]]),
                  lambda a: libpoly.mul_nd([1] * 6, a, [1], [1] * 3),
                  lambda a: libpoly.TriangularSet([], a, 7), lambda a: Truncation.select(a, a))
        for take in takers:
            for a in (numpy.poly1d([1, 2, 3]), {1: 1, 2: 1, 3: 1}, {1, 2, 3}, "123",
                      series.Chebyshev([1, 2, 3]), series.Polynomial([1, 2, 3], domain=[0, 1]),
                      numpy.ma.array([1, 2, 3], mask=[0, 1, 0])):
                self.assertRaises(TypeError, take, a)
            self.assertRaises(ValueError, take, numpy.ones((3, 2), dtype="int64", order="F"))
        self.assertRaises(TypeError, Sparse, {frozenset({1, 2}): 1}, "x,y")
        for a in (numpy.poly1d([1, 0, -4]).coeffs[::-1], series.Polynomial([-4, 0, 1]),
                  iter([-4, 0, 1]), {"a": -4, "b": 0, "c": 1}.values()):
            self.assertEqual([round(lo) for lo, _, _ in libpoly.real_roots(a, 0.01)], [-2, 2])
        kept = Truncation.partial_degree({0}, 0)
        self.assertEqual(str(Sparse.parse("x + y", "x,y").pow(1, kept)), "y")

    def test_narrowing(self):
        root = ctypes.byref(ctypes.c_uint64())
        self.assertRaises(OverflowError, libpoly.set_num_threads, 2**32 + 1)
        for p in (2**64 + 7, -59, numpy.int64(-59)):
            self.assertRaises(OverflowError, libpoly.call, "poly_zp_root_of_unity", root, 2, p)
            self.assertRaises(ctypes.ArgumentError, libpoly.c.poly_zp_root_of_unity, root, 2, p)
        self.assertEqual(libpoly.c.poly_zp_root_of_unity(root, ctypes.c_int64(2), 2**64 - 59), 0)
        self.assertRaises(OverflowError, Truncation.total_degree, 2**64 + 1)
        self.assertRaises(TypeError, Truncation.total_degree, 1.5)
        self.assertRaises(ValueError, libpoly.mul_nd, [], numpy.array([2**32] * 2), [1], [1, 1])
        for x in (numpy.complex128(1j), numpy.complex64(1j)):
            self.assertRaises(TypeError, Sparse, {(1,): x}, "x", float)
            self.assertRaises(TypeError, Sparse({(1,): 1.0}, "x"), x)
            self.assertRaises(TypeError, Truncation.magnitude, x)

    def test_named_variables(self):
        self.assertEqual(Sparse.parse("x + x2", "x,x2").terms(), {(1, 0): 1, (0, 1): 1})
        self.assertEqual(Sparse.parse("xy - x*y", "x,y,xy").terms(), {(0, 0, 1): 1, (1, 1, 0): -1})
        self.assertRaises(ValueError, Sparse.parse, "I*x", "I,x", complex)
        self.assertRaises(ValueError, Sparse.parse, "x", "x\0,y")

    def test_moduli(self):
        square = Sparse.parse("Mod(3,7)*x", "x")**2
        self.assertEqual((square.terms(), square.mod), ({(2,): 2}, 7))
        for ring in (Fraction, float, complex):
            self.assertRaisesRegex(ValueError, "modulus", Sparse.parse, "Mod(3,7)*x", "x", ring)
        self.assertRaisesRegex(libpoly.Error, "modulus", Sparse.parse, "Mod(3,7)*x", "x", mod=5)
        for mod in (None, 5):
            self.assertNotEqual(square, Sparse({(2,): 2}, "x", mod=mod))
            self.assertRaisesRegex(TypeError, "modulus", libpoly.mul, [Residue()], [5], mod)
        self.assertEqual(libpoly.mul([Residue()], [5], 7), [1])


def owners():
    """Each kind of object that owns something of the library's, and a question for it."""
    line = Sparse.parse("1 + x + y", "x,y")
    kept = (Truncation.bounds([1, 9]) & Truncation.weighted_degree([1, 2], 3)
            & Truncation.total_degree(5))
    return [(libpoly.TriangularSet([-2, 0, 1], [2], 101), lambda t: t.mul([1, 1], [1, 1])),
            (kept, lambda t: line.pow(4, t).terms()),
            *((Sparse({(1, -2): one}, "x,y", mod=mod), lambda a: ((a * a * 3).terms(), a.mod))
              for one, mod in ((5, None), (5, 7), (-1, 2**127 - 1), (Fraction(1, 3), None),
                               (0.1, None), (1j, None)))]


class Lifetimes(unittest.TestCase):
    def test_copies(self):
        pickles = [lambda x, protocol=protocol: pickle.loads(pickle.dumps(x, protocol))
                   for protocol in range(pickle.HIGHEST_PROTOCOL + 1)]
        for duplicate in (copy.copy, copy.deepcopy, *pickles):
            cases = owners()
            while cases:
                original, ask = cases.pop()
                expected = ask(original)
                duplicate(original)
                self.assertEqual(ask(original), expected)
                twin = duplicate(original)
                del original
                self.assertEqual(ask(twin), expected)

    def test_revived_from_a_cycle(self):
        revived = []

        class Cycle:
            def __del__(self):
                revived.extend(self.cases)

        cases = owners()
        cycle = Cycle()
        cycle.cases, cycle.itself = cases, cycle
        del cases, cycle
        gc.collect()
        self.assertEqual([ask(x) for x, ask in revived], [ask(x) for x, ask in owners()])

    def test_failed_constructors_and_exit(self):
        script = """if True:
            import libpoly
            for kind in libpoly.TriangularSet, libpoly.Sparse, libpoly.Truncation:
                for arguments in (), ([1, 2], [1], 4), ("total_degree", 2**64):
                    try:
                        kind(*arguments)
                    except Exception:
                        pass
            class Last:
                def __del__(self):
                    print(self.a * self.a)
            last = Last()
            last.a, last.itself = libpoly.Sparse.parse("x", "x"), last
            libpoly.kept = libpoly.TriangularSet([1, 1], [1], 7), libpoly.Truncation.bounds([1])
            """
        run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
        self.assertEqual((run.returncode, run.stdout, run.stderr), (0, "x^2\n", ""))

    def test_error_from_a_worker(self):
        with multiprocessing.Pool(1) as pool:
            with self.assertRaisesRegex(libpoly.Error, "^poly_.*zero polynomial") as caught:
                pool.apply_async(libpoly.divrem, ([1], [], 7)).get(60)
        self.assertEqual(caught.exception.status, constants.POLY_EDIVZERO)


class Handlers(unittest.TestCase):
    """Python runs a signal handler within a long call, and the handler calls the library."""

    def keep_calling(self, handler):
        """So soon after it returns that a signal is waiting at nearly every chance."""
        def again(number, frame):
            try:
                handler(number, frame)
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0.0002)

        self.addCleanup(signal.setitimer, signal.ITIMER_REAL, 0)
        self.addCleanup(signal.signal, signal.SIGALRM, signal.SIG_IGN)
        signal.signal(signal.SIGALRM, again)
        signal.setitimer(signal.ITIMER_REAL, 0.0002)

    def test_another_modulus(self):
        p, generator = 1000003, numpy.random.default_rng(1)
        cases = [[x for own in dims for x in (generator.integers(p, size=prod(own)), own)] + [p]
                 for dims in (([100000, 3], [30, 3]), ([2, 200000],) * 2, ([2000000], [3000]))]
        expected, inner = [libpoly.mul_nd(*case) for case in cases], set()
        self.keep_calling(lambda *_: inner.add(tuple(libpoly.mul([3, 4], [5, 6], 7))))
        for _ in range(3):
            self.assertTrue([libpoly.mul_nd(*case) for case in cases] == expected)
        self.assertEqual(inner, {(1, 3, 3)})

    def test_interrupt_is_still_heard(self):
        within = []

        def handler(_, frame):
            if frame.f_code.co_name != "_watch":  # not within a call of the library
                return
            within.append(libpoly.count_real_roots([-2, 0, 1]))
            if len(within) == 10:
                raise KeyboardInterrupt

        self.keep_calling(handler)
        self.assertRaises(KeyboardInterrupt, libpoly.real_roots, LAGUERRE)
        self.assertEqual(within[:10], [2] * 10)
        within.clear()  # once more, now that unittest has cleared the first exception's frames
        self.assertRaises(KeyboardInterrupt, libpoly.real_roots, LAGUERRE)
