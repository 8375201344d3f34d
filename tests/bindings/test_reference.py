"""The generator of the reference refuses a comment that is incomplete or leads nowhere."""
import unittest

from reference import Fault, Header, Reference

WHOLE = "/* Negates a. Room: one word. Statuses: the usual. Cost: constant. */\nint poly_f(int a);"


def page(*blocks):
    header = Header.of("zp", "/* A title. */\n#pragma GCC visibility push(default)\n"
                       + "\n\n".join(blocks) + "\n#pragma GCC visibility pop\n")
    return "\n".join(Reference([header]).page(header))


class Comments(unittest.TestCase):
    def test_shared_contract(self):
        entry = page(WHOLE, "/* As poly_f. Room: two. */\nint poly_g(int a);").split("###")[2]
        for part in ("(zp.md#poly_f)", "> Negates a.", "**Room:** two.", "**Cost:** constant."):
            self.assertIn(part, entry)

    def test_missing_parts(self):
        for text, part in (("Negates a.", "contract"), ("Room: one word.", "Room"),
                           ("Statuses: the usual.", "Statuses"), ("constant.", "Cost")):
            self.assertRaisesRegex(Fault, f"lacks: {part}$", page, WHOLE.replace(text, ""))
        self.assertRaisesRegex(Fault, "Algorithms", page, WHOLE.replace("int a", "int algorithm"))
        self.assertRaisesRegex(Fault, "poly_g lacks", page, WHOLE, "int poly_g(int a);")

    def test_names_that_lead_nowhere(self):
        for name in ("poly_none", "POLY_ENONE", "<libpoly/none.h>", "docs/none.md"):
            self.assertRaisesRegex(Fault, "not exist", page, WHOLE.replace("a.", f"{name}.", 1))
        self.assertRaisesRegex(Fault, "not exist", page, "/* As poly_f. */\nint poly_g(int a);")

    def test_chain(self):
        self.assertRaisesRegex(Fault, "shares another", page, WHOLE,
                               "/* As poly_f. */\nint poly_g(int a);",
                               "/* As poly_g. */\nint poly_h(int a);")


if __name__ == "__main__":
    unittest.main()
