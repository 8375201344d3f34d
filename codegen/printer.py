"""Wraps scheduled statements in loops, functions and one struct for each field."""

from __future__ import annotations

import codelets
from graph import Graph, Op
from placement import PLACEMENTS, Problem
from plans import Plan
from schedule import Scheduler, unrolled

LANE_PAIRS = 2  # lane_pass_vectors in kernels/field.h is twice this

PROLOGUE = [
    "const F f(*pass.prime);",
    "const std::byte* in = pass.in;",
    "std::byte* out = pass.out;",
    "const int64_t nodes = pass.nodes;",
]


def block(head: str, body: list[str], end: str = "}") -> list[str]:
    return [head + " {"] + ["  " + line for line in body] + [end]


def statements(graph: Graph, plan: Plan, inverse: bool) -> list[str]:
    problem = Problem(graph, plan.ranges, plan.inverse_bound if inverse else plan.forward_bound)
    return Scheduler(problem, PLACEMENTS[plan.placement](problem)).run()


def constants(graph: Graph) -> list[str]:
    return sorted({node.label for node in graph.nodes if node.op is Op.MUL})


def roots(graph: Graph) -> list[tuple[int, int]]:
    """The level and index of each root that a graph multiplies by."""
    pairs = [name[1:].split("_") for name in constants(graph) if name != "half"]
    return [(int(level), int(index)) for level, index in pairs]


def function(name: str, graph: Graph, setup: list[str], loop: list[str]) -> list[str]:
    levels = sorted({level for level, _ in roots(graph)})
    tables = [f"const Roots roots{level} = pass.roots[{level}];" for level in levels]
    return block(f"static void {name}(const Pass& pass)", PROLOGUE + tables + setup + loop)


def row_function(name: str, graph: Graph, plan: Plan, radix: int, inverse: bool) -> list[str]:
    """A codelet that runs along the rows of consecutive nodes, with roots in registers."""
    lines = statements(graph, plan, inverse)
    setup = ["const int64_t in_stride = pass.in_stride, out_stride = pass.out_stride;",
             "const int64_t width = pass.width;"]
    if "half" in constants(graph):
        setup.append("const auto half = f.factor(splat<typename F::Integers>(pass.prime->half));")
    body = [f"const auto w{level}_{index} = "
            f"load_factor<F, 1>(roots{level}, {1 << level} * node + {index});"
            for level, index in roots(graph)]
    body.append("int64_t i = 0;")
    for copies in sorted({plan.unroll, 1}, reverse=True):
        body += block(f"for (; i + {copies - 1} * step < width; i += {copies} * step)",
                      unrolled(lines, copies))
    body += [f"in += {radix} * in_stride;", f"out += {radix} * out_stride;"]
    return function(name, graph, setup, block("for (int64_t node = 0; node < nodes; ++node)", body))


def lane_function(name: str, plan: Plan, inverse: bool) -> list[str]:
    """A codelet whose nodes are single vectors, with a root in each lane."""
    graph = codelets.lane_pass(plan.lanes, inverse, LANE_PAIRS)
    setup = ["constexpr int64_t in_stride = step, out_stride = step;"]
    body = ["const int64_t i = node * step;"]
    body += [f"const auto w{level}_{pair} = "
             f"load_factor<F, {2 << level}>(roots{level}, (node + {2 * pair}) << {level});"
             for level, pair in roots(graph)]
    body += unrolled(statements(graph, plan, inverse), 1)
    head = f"for (int64_t node = 0; node < nodes; node += {2 * LANE_PAIRS})"
    return function(name, graph, setup, block(head, body))


def field_struct(bits: str, plan: Plan) -> list[str]:
    functions: list[str] = []
    entries = [f"table.forward_bound = {plan.forward_bound};",
               f"table.inverse_bound = {plan.inverse_bound};",
               f"table.pass_levels = {plan.levels};"]

    def add(name: str, entry: str, text: list[str]) -> None:
        functions.extend(text)
        entries.append(f"table.{entry} = {name};")

    for direction, inverse in (("forward", False), ("inverse", True)):
        for levels in range(1, plan.levels + 1):
            for kind, leftmost in (("inner", False), ("leftmost", True)):
                name = f"{direction}_{kind}_{1 << levels}"
                graph = codelets.radix_pass(levels, inverse, leftmost)
                add(name, f"{direction}.{kind}[{levels - 1}]",
                    row_function(name, graph, plan, 1 << levels, inverse))
        if plan.lanes > 1:
            name = f"{direction}_in_lanes"
            add(name, f"{direction}.in_lanes", lane_function(name, plan, inverse))
    for name, graph in (("cross", codelets.cross(zero=False)),
                        ("cross_zero", codelets.cross(zero=True)), ("mean", codelets.mean())):
        add(name, name, row_function(name, graph, plan, 2, inverse=True))

    head = ["using V = typename F::Vector;",
            "static constexpr int64_t step = sizeof(V);",
            f"static_assert(F::prime_bits == {bits} && lanes<V> == {plan.lanes});",
            f"static_assert(F::limit == {plan.ranges.limit});",
            f"static_assert(F::forward_bound == {plan.forward_bound});",
            f"static_assert(F::inverse_bound == {plan.inverse_bound});"]
    install = block("static constexpr void install(Field& table)", entries)
    return block(f"template <class F>\nstruct Codelets{bits}", head + functions + install, "};")


def header(kernel_set: str, plans: dict[str, Plan]) -> str:
    lines = ["// Written by codegen/generate.py. Comments give each value's bound.",
             "#pragma once",
             '#include "kernels/common/factor.h"',
             f"namespace libpoly::{kernel_set} {{"]
    for bits, plan in plans.items():
        lines += field_struct(bits, plan)
    return "\n".join(lines + ["}", ""])
