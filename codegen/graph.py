"""Straight-line programs on vectors of residues, independent of any instruction set."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import Enum, auto


class Op(Enum):
    LOAD = auto()
    ADD = auto()
    SUB = auto()
    MUL = auto()      # by a precomputed constant, named by the node's label
    SHUFFLE = auto()  # two vectors to one, by the function that the label names


@dataclass(frozen=True)
class Node:
    op: Op
    args: tuple[int, ...] = ()
    label: str = ""


@dataclass
class Graph:
    """Nodes in execution order; a value is its node's index. Equal nodes are shared."""

    nodes: list[Node] = field(default_factory=list)
    stores: list[tuple[str, int]] = field(default_factory=list)

    def _intern(self, node: Node) -> int:
        if node not in self.nodes:
            self.nodes.append(node)
        return self.nodes.index(node)

    def load(self, address: str) -> int:
        return self._intern(Node(Op.LOAD, label=address))

    def store(self, address: str, value: int) -> None:
        self.stores.append((address, value))

    def add(self, x: int, y: int) -> int:
        return self._intern(Node(Op.ADD, (x, y)))

    def sub(self, x: int, y: int) -> int:
        return self._intern(Node(Op.SUB, (x, y)))

    def mul(self, x: int, constant: str | None) -> int:
        """The constant None stands for 1, and simplifies away."""
        return x if constant is None else self._intern(Node(Op.MUL, (x,), constant))

    def shuffle(self, function: str, x: int, y: int) -> int:
        return self._intern(Node(Op.SHUFFLE, (x, y), function))
