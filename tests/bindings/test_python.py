import random
import signal
import time
import tracemalloc
import unittest
from array import array
from fractions import Fraction
from math import comb, factorial

import libpoly
import numpy
from libpoly import Sparse, Truncation, constants

MODULI = (2, 998244353, 2**64 - 59, 2**127 - 1)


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
        laguerre = [(-1)**k * comb(4000, k)**2 * factorial(4000 - k) for k in range(4001)]
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.alarm(1)
        start = time.monotonic()
        self.assertRaises(KeyboardInterrupt, libpoly.real_roots, laguerre)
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
        self.assertRaisesRegex(libpoly.Error, r"a\[2\]", libpoly.mul, frozen, [1], 3)

    def test_no_copy(self):
        a = numpy.ones(1 << 20, dtype="uint64")
        tracemalloc.start()
        c = numpy.asarray(libpoly.mul(a, [2], 7))
        self.assertLess(tracemalloc.get_traced_memory()[1], 1.1 * a.nbytes)
        tracemalloc.stop()
        self.assertTrue((c == 2).all())
