import random
import tracemalloc
import unittest
from array import array

import libpoly
import numpy
from libpoly import constants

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
