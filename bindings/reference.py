"""Writes docs/reference/ from the comments of the C headers, or checks that it is current.

A header is an opening comment, and then blocks with blank lines between them. A block is a heading,
or declarations under the comment that they share. docs/architecture.md has the form of a comment.
"""

from __future__ import annotations

import argparse
import re
import sys
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from declarations import HEADERS, Function, constants, functions_in

TOP = HEADERS.parent.parent
PAGES = TOP / "docs" / "reference"
NOTICE = "<!-- `make reference` writes this page from {}. -->"
PARTS = ("Room", "Statuses", "Cost", "Algorithms")

# What prose may name: a function or type, a constant, a header, a page; and code in backquotes.
MENTION = re.compile(r"(\bpoly_\w+|\bPOLY_(?:E|OK|ALG_|RING_|TEXT_)\w*|<libpoly[\w/]*\.h>"
                     r"|\bdocs/[\w-]+\.md|`[^`]*`)")


class Fault(Exception):
    """A comment that the reference cannot be made from."""


@dataclass(frozen=True)
class Comment:
    text: str
    parts: dict[str, str]

    @classmethod
    def of(cls, prose: str) -> Comment:
        text, *rest = re.split(rf"\b({'|'.join(PARTS)}):\s", prose)
        return cls(text.strip(), dict(zip(rest[::2], map(str.strip, rest[1::2]))))

    @property
    def model(self) -> str | None:
        """The function whose contract it shares."""
        found = re.match(r"As\s+(poly_\w+)", self.text)
        return found[1] if found else None


@dataclass(frozen=True)
class Block:
    comment: Comment
    code: str
    functions: list[Function]

    @classmethod
    def of(cls, source: str) -> Block:
        found = re.match(r"/\*(.*?)\*/\n?", source, re.DOTALL)
        prose = re.sub(r"^ \*", "", found[1], flags=re.MULTILINE) if found else ""
        code = source[found.end() if found else 0:].strip()
        return cls(Comment.of(prose), code, functions_in(code))

    @property
    def title(self) -> str:
        names = [each.name for each in self.functions]
        return ", ".join(name for name in names if name.removesuffix("_using") not in names
                         or not name.endswith("_using"))

    @property
    def anchor(self) -> str:
        return self.title.replace(", ", "-")


@dataclass(frozen=True)
class Header:
    name: str
    title: str
    opening: Comment
    blocks: list[Block]

    @classmethod
    def of(cls, name: str, source: str) -> Header:
        opening = Block.of(source).comment
        title, _, rest = opening.text.partition("\n")
        body = "".join(re.findall(r"push\(default\)\n(.*)#pragma GCC", source, re.DOTALL))
        blocks = re.findall(r"(?:/\*.*?\*/|[^\n]|\n(?!\n))+", body, re.DOTALL)
        return cls(name, title.removesuffix(" Part of <libpoly.h>.").rstrip("."),
                   Comment(rest.strip(), opening.parts),
                   [Block.of(block.strip()) for block in blocks if block.strip()])


def filled(text: str, bullet: bool = False) -> str:
    return textwrap.fill(text, 100, initial_indent="- " * bullet, subsequent_indent="  " * bullet,
                         break_long_words=False, break_on_hyphens=False)


class Reference:
    def __init__(self, headers: list[Header]) -> None:
        self.headers = headers
        self.homes = {each.name: (header, block) for header in self.headers
                      for block in header.blocks for each in block.functions}
        code = "\n".join(block.code for header in self.headers for block in header.blocks)
        self.known = {*constants(), *re.findall(r"\bpoly_\w+", code)}

    def linked(self, mention: str) -> str:
        if mention.startswith("`"):
            return mention
        if mention in self.homes:
            header, block = self.homes[mention]
            return f"[`{mention}`]({header.name}.md#{block.anchor})"
        if mention in self.known:
            return f"`{mention}`"
        if mention.startswith("<") and (HEADERS.parent / mention[1:-1]).exists():
            return f"[`{mention}`]({Path(mention).stem if '/' in mention else 'README'}.md)"
        if mention.startswith("docs/") and (TOP / mention).exists():
            return f"[{mention}](../{Path(mention).name})"
        raise Fault(f"a comment names {mention}, which does not exist")

    def markdown(self, prose: str) -> str:
        """A sign that would start a list or a quotation on a new line is tied to the word before
        it, by a zero byte that `pages` turns back into a space."""
        pieces = MENTION.split(" ".join(prose.split()))
        marked = "".join(self.linked(piece) if i % 2 else re.sub(r"(\*|<(?=\w))", r"\\\1", piece)
                         for i, piece in enumerate(pieces))
        return re.sub(r" (?=[-+>=#]|\d+[.)])", "\0", marked)

    def paragraphs(self, text: str) -> Iterator[str]:
        for paragraph in filter(None, re.split(r"\n\s*\n", text)):
            lead, *items = re.split(r"(?<=[:.])\n +- ", paragraph)
            yield filled(self.markdown(lead))
            if items:
                yield "\n".join(filled(self.markdown(item), bullet=True) for item in items)

    def shared(self, block: Block) -> Comment:
        """The comment that it shares, which may be empty."""
        model = block.comment.model
        if model is None:
            return Comment("", {})
        if model not in self.homes:
            raise Fault(f"{block.title} shares the contract of {model}, which does not exist")
        comment = self.homes[model][1].comment
        if comment.model is not None:
            raise Fault(f"{block.title} shares the contract of {model}, which shares another")
        return comment

    def entry(self, block: Block) -> Iterator[str]:
        shared = self.shared(block)
        parts = shared.parts | block.comment.parts
        chooses = any(x.name == "algorithm" for each in block.functions for x in each.parameters)
        wanted = [part for part in PARTS if chooses or part != "Algorithms"]
        missing = ["contract"] * (not block.comment.text) + [x for x in wanted if not parts.get(x)]
        if missing:
            raise Fault(f"the comment of {block.title} lacks: {', '.join(missing)}")
        yield f"### {block.title}"
        yield f"```h\n{block.code}\n```"
        yield from self.paragraphs(block.comment.text)
        if shared.text:
            yield textwrap.indent("\n\n".join(self.paragraphs(shared.text)), "> ")
        yield "\n".join(filled(f"**{part}:** {self.markdown(parts[part])}", bullet=True)
                        for part in wanted)

    def page(self, header: Header) -> Iterator[str]:
        yield f"# {header.title}"
        yield NOTICE.format(f"include/libpoly/{header.name}.h")
        yield filled(f"These are in `<libpoly/{header.name}.h>`. The [index](README.md) has the "
                     "rules and terms that all functions share.")
        yield from self.paragraphs(header.opening.text)
        if "Statuses" in header.opening.parts:
            yield filled("**The usual statuses** are [those of any call](README.md), and: "
                         + self.markdown(header.opening.parts["Statuses"]))
        for block in header.blocks:
            if block.functions:
                yield from self.entry(block)
            elif heading := re.fullmatch(r"---- (.*) ----", block.comment.text):
                yield f"## {heading[1]}"
            else:
                yield from self.paragraphs(block.comment.text)
                yield f"```h\n{block.code}\n```" if block.code else ""

    def index(self) -> Iterator[str]:
        yield "# Reference for the C interface"
        yield NOTICE.format("include/libpoly.h and its parts")
        yield "\n".join(["| header | subject |", "| --- | --- |"]
                        + [f"| [`{each.name}.h`]({each.name}.md) | {each.title} |"
                           for each in self.headers])
        yield "## Rules and terms"
        top = Header.of("libpoly", HEADERS.with_suffix(".h").read_text())
        yield from self.paragraphs(top.opening.text)
        yield "## Functions"
        yield "\n".join(f"- {self.linked(name)}" for name in sorted(self.homes))

    def pages(self) -> dict[Path, str]:
        parts = {header.name: self.page(header) for header in self.headers}
        return {PAGES / f"{name}.md": "\n\n".join(filter(None, page)).replace("\0", " ") + "\n"
                for name, page in {**parts, "README": self.index()}.items()}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="fail if a page is out of date")
    check = parser.parse_args().check
    headers = [Header.of(path.stem, path.read_text()) for path in sorted(HEADERS.glob("*.h"))]
    try:
        pages = Reference(headers).pages()
    except Fault as fault:
        sys.exit(f"reference: {fault}")
    present = {path: path.read_text() for path in PAGES.glob("*.md")}
    stale = sorted(path for path in {*pages, *present} if pages.get(path) != present.get(path))
    if check and stale:
        sys.exit(f"reference: run `make reference` for {', '.join(path.name for path in stale)}")
    PAGES.mkdir(exist_ok=True)
    for path in stale:
        if path in pages:
            path.write_text(pages[path])
        else:
            path.unlink()


if __name__ == "__main__":
    main()
