"""The generator's parameters and its range analysis. The C++ tests check what it prints."""

import sys
import unittest
from dataclasses import replace
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "codegen"))

import codelets  # noqa: E402
from placement import PLACEMENTS, Problem  # noqa: E402
from plans import PLANS  # noqa: E402
from printer import field_struct  # noqa: E402
from ranges import Floating, Unsigned  # noqa: E402


class Placement(unittest.TestCase):
    def test_no_policy_leaves_an_overflow(self):
        for plan in (plan for plans in PLANS.values() for plan in plans.values()):
            for inverse, bound in ((False, plan.forward_bound), (True, plan.inverse_bound)):
                problem = Problem(codelets.radix_pass(2, inverse, False), plan.ranges, bound)
                for place in PLACEMENTS.values():
                    self.assertEqual(problem.overflows(place(problem)), [])

    def test_two_spare_bits_need_one_reduction_a_butterfly(self):
        problem = Problem(codelets.radix_pass(3, False, False), Unsigned(4), 4)
        self.assertEqual(sum(PLACEMENTS["fewest"](problem)), 12)

    def test_an_impossible_bound_is_refused(self):
        problem = Problem(codelets.radix_pass(1, False, False), Floating(8), 0.25)
        with self.assertRaises(ValueError):
            PLACEMENTS["late"](problem)


class Parameters(unittest.TestCase):
    plan = PLANS["avx2"]["50"]

    def test_each_changes_the_code(self):
        changes = [{}, {"radix": 4}, {"unroll": 1}, {"leaves": 8}, {"placement": "late"}]
        texts = {tuple(field_struct("50", replace(self.plan, **change))) for change in changes}
        self.assertEqual(len(texts), len(changes))

    def test_bad_values_are_refused(self):
        for change in ({"radix": 3}, {"radix": 32}, {"unroll": 0}, {"leaves": 3}):
            with self.assertRaises(ValueError):
                replace(self.plan, **change)
