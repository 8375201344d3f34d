"""The tuning file, and the rule by which the tuner replaces a default."""

import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

CODEGEN = Path(__file__).parents[2] / "codegen"
sys.path.insert(0, str(CODEGEN))

from thresholds import ENTRIES, KERNEL_SETS, RETIRED  # noqa: E402
from tune import present_names  # noqa: E402
from tuner import verdict, workloads  # noqa: E402
from tuning_file import Damaged, load  # noqa: E402

# Files of each format stay here unchanged, and must go on opening whole.
FORMAT_1 = Path(__file__).with_name("tuning-1.txt")
EVERY_ENTRY = Path(__file__).with_name("tuning-1-every-entry.txt")


class TuningFile(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "tuning.txt"
        self.text = FORMAT_1.read_text()

    def generate(self, what):
        output = self.path.with_name("out.h")
        done = subprocess.run([sys.executable, CODEGEN / "generate.py", what, output,
                               "--tuning", self.path], capture_output=True, text=True, check=True)
        return output.read_text(), done.stderr

    def test_format_1_opens_whole_but_for_retired_entries(self):
        for path in (FORMAT_1, EVERY_ENTRY):
            lines = path.read_text().splitlines()
            retired = [line for line in lines if RETIRED.keys() & line.split()]
            tuning = load(path)
            self.assertEqual(tuning.text().splitlines(), [x for x in lines if x not in retired])
            self.assertEqual(len(tuning.notes), len(retired))

    def test_retired_entries_are_named_and_the_rest_is_built(self):
        self.path.write_text(EVERY_ENTRY.read_text())
        header, message = self.generate("thresholds")
        self.assertRegex(message, r"tuning.txt:14: scalar_terms is retired")
        self.assertRegex(message, r"word_terms is retired.*'make tune' again.*scalar_sum_terms")
        self.assertNotIn("defaults", message)
        self.assertEqual(re.findall(r"Threshold::(\w+)", header), list(load(self.path).thresholds))
        self.assertNotIn("scalar_sum_terms", header)
        self.assertEqual(self.generate("generic")[1], "")

    def test_a_retired_entry_may_be_damaged_too(self):
        self.path.write_text(self.text.replace("scalar_terms 8", "scalar_terms eight"))
        self.assertRaisesRegex(Damaged, "not a whole number", load, self.path)

    def test_tuning_leaves_the_header_of_names_alone(self):
        self.path.write_text(self.text)
        header = self.generate("threshold_names")[0]
        self.assertEqual(re.findall(r"(\w+),", header), list(ENTRIES))
        self.path.write_text(EVERY_ENTRY.read_text())
        self.assertEqual(self.generate("threshold_names")[0], header)

    def test_settings_reach_the_generated_code(self):
        load(FORMAT_1).save(self.path)
        self.assertIn("table.pass_levels = 2;", self.generate("avx512ifma")[0])
        header = self.generate("thresholds")[0]
        self.assertIn("block_bytes)][int(KernelSet::avx512ifma)] = ", header)

    def test_as_editors_save_it(self):
        edited = "# from the cluster\n\n" + self.text.replace(" ", " \t").replace("\n", " \r\n")
        for encoding in ("utf-8", "utf-8-sig", "utf-16"):
            self.path.write_bytes(edited.encode(encoding))
            self.assertEqual(load(self.path), load(FORMAT_1))

    def test_every_truncation_is_noticed(self):
        for length in range(len(self.text) - 1):
            self.path.write_text(self.text[:length])
            self.assertRaises(Damaged, load, self.path)

    def test_damage_is_named_and_gives_the_defaults(self):
        self.path.write_text("libpoly-tuning 1\ncpu x\nkernels avx2\nend\n")
        defaults = self.generate("avx512ifma")[0]
        for old, new, cause in [("tuning 1", "tuning 99", ":1: format 99"),
                                ("kernels avx512ifma", "kernels sse", ":3: the name of a kernel"),
                                ("radix=4", "radix=5", ":5: radix 5"),
                                ("unroll=3", "unroll=3000", "unroll 3000"),
                                ("=late", "=never", "'never'"),
                                ("block_bytes ", "block_bytes 9999999", "block_bytes is 9999999"),
                                ("block_bytes ", "block_bytes -", "not a whole number"),
                                ("block_bytes", "blocks", "'blocks'")]:
            self.path.write_text(self.text.replace(old, new))
            header, message = self.generate("thresholds")
            self.assertIn(cause, message)
            self.assertNotIn("table[", header)
        self.assertEqual(self.generate("avx512ifma")[0], defaults)

    def test_a_missing_file_is_named(self):
        self.assertIn("No such file", self.generate("thresholds")[1])


class Table(unittest.TestCase):
    def test_every_entry_can_be_tuned(self):
        for name, entry in ENTRIES.items():
            self.assertEqual(tuple(entry.defaults), KERNEL_SETS, name)
            for value in entry.defaults.values():
                self.assertTrue(entry.least <= value <= entry.most, name)
            kinds = {word.split(":")[0] for word in entry.trial.split()}
            self.assertTrue(kinds == {"fit"} or kinds - {"cache"} <= set(workloads.KINDS), name)

    def test_every_entry_is_read(self):
        read = set()
        for folder in ("runtime", "kernels", "level1", "level2", "level3", "text", "api"):
            for path in filter(Path.is_file, (CODEGEN.parent / folder).rglob("*.[hc]*")):
                code = re.sub(r"//.*", "", path.read_text())
                prefix = "" if "using enum Threshold" in code else "Threshold::"
                read.update(re.findall(prefix + r"(\w+)", code))
        self.assertEqual(ENTRIES.keys() - read, set())

    def test_a_retired_name_is_not_used_again(self):
        self.assertEqual(RETIRED.keys() & ENTRIES.keys(), set())
        self.assertLessEqual(set(RETIRED.values()), {None, *ENTRIES})

    def test_the_tuner_still_takes_retired_names(self):
        with mock.patch("builtins.print"):
            names = present_names(["word_terms", "scalar_terms", "block_bytes"])
        self.assertEqual(names & ENTRIES.keys(), {"scalar_sum_terms", "block_bytes"})


class Verdict(unittest.TestCase):
    def winner(self, *rounds):
        """Each round gives every candidate's ratio on every case."""
        remaining = iter(rounds)

        def races(some):
            times = next(remaining)
            return [[1, *case] for case in zip(*(times[name] for name in some))]

        with mock.patch.object(verdict, "ratios", lambda race: race):
            return verdict.clear_winner(list(rounds[0]), races)

    def test_two_clear_wins(self):
        self.assertEqual(self.winner({"a": [0.95, 0.95], "b": [0.8, 1]}, {"b": [0.8, 1]}), "b")

    def test_a_tie_goes_to_the_earliest(self):
        times = {"a": [0.99], "b": [0.81], "c": [0.8]}
        self.assertEqual(self.winner(times, times), "b")

    def test_noise_changes_nothing(self):
        self.assertIsNone(self.winner({"a": [0.99, 0.98]}))
        self.assertIsNone(self.winner({"a": [0.8, 0.8]}, {"a": [1, 1]}))

    def test_no_case_may_lose(self):
        self.assertIsNone(self.winner({"a": [0.5, 1.1]}))
