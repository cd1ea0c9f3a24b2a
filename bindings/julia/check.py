#!/usr/bin/env python3
"""Checks the Julia package without Julia: its syntax, each ccall against the header, and each call of the layers."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

import tree_sitter_julia
from tree_sitter import Language, Node, Parser

PACKAGE = Path(__file__).resolve().parent
SCALARS = {
    "bool": "Bool", "char": "Cchar", "double": "Cdouble", "esc_progress_callback": "Ptr{Cvoid}", "esc_status": "Cint",
    "int": "Cint", "int32_t": "Int32", "int64_t": "Int64", "size_t": "Csize_t", "uint32_t": "UInt32",
    "uint64_t": "UInt64", "uint8_t": "UInt8", "void": "Cvoid",
}  # fmt: skip


def julia_type(c_type: str) -> str:
    if c_type == "const char *":
        return "Cstring"
    base, depth = c_type.removeprefix("const ").rstrip(" *"), c_type.count("*")
    return "Ptr{" * depth + SCALARS.get(base, base) + "}" * depth


def header_signatures() -> dict[str, list[str]]:
    """The types of each function's parameters, and last that of its value."""
    header = (PACKAGE.parents[1] / "include" / "escalier.h").read_text()
    signatures = {}
    for returns, name, parameters in re.findall(r"^(?!typedef)(\w[\w *]*?)(esc_\w+)\(([^)]*)\);", header, re.MULTILINE):
        types = [re.sub(r"\w+$", "", item.strip()) for item in parameters.split(",") if item != "void"]
        signatures[name] = [julia_type(c_type) for c_type in [*types, returns]]
    return signatures


def descendants(node: Node, kind: str) -> Iterator[Node]:
    if node.type == kind:
        yield node
    for child in node.children:
        yield from descendants(child, kind)


def text(node: Node) -> str:
    return (node.text or b"").decode()


def calls(node: Node) -> Iterator[tuple[str, list[Node], set[str]]]:
    """The callee, the positional arguments and the keywords of each call or signature."""
    for call in descendants(node, "call_expression"):
        arguments = call.named_children[1].named_children
        keywords = {text(item.children[0]) for item in arguments if item.type == "named_argument"}
        yield text(call.children[0]), [item for item in arguments if item.type != "named_argument"], keywords


def ccall_signatures(raw: Node) -> dict[str, list[str]]:
    signatures = {}
    for macro in descendants(raw, "macrocall_expression"):
        callee, arguments, _ = next(calls(macro))
        typed = [*arguments, next(descendants(macro, "typed_expression"))]
        signatures[callee.removeprefix("libescalier.")] = [text(item.children[-1]) for item in typed]
    return signatures


def faults() -> Iterator[str]:
    parser = Parser(Language(tree_sitter_julia.language()))
    trees = {path.name: parser.parse(path.read_bytes()).root_node for path in PACKAGE.glob("*/*.jl")}
    yield from (f"{name} is not valid Julia" for name, tree in trees.items() if tree.has_error)

    header, bound = header_signatures(), ccall_signatures(trees["LibEscalier.jl"])
    for name in header.keys() | bound.keys():
        if header.get(name) != bound.get(name):
            yield f"{name} is {bound.get(name)} in Julia, but {header.get(name)} in the header"

    known: dict[str, tuple[int, set[str]]] = {f"C.{name}": (len(types) - 1, set()) for name, types in header.items()}
    for definition in descendants(trees["checked.jl"], "function_definition"):
        (name, positional, keywords), (caller, (raw, results, *inputs), _), *_ = calls(definition)
        known[name] = (len(positional), keywords)
        passed = len(inputs) + len(results.named_children[1].named_children) + (caller == "compute") + 1
        if passed != known[text(raw)][0]:
            yield f"{name} passes {passed} arguments to {text(raw)}"

    prefixes = ("C.esc_", "context_", "ideal_", "number_", "polynomial_", "ring_")
    for callee, positional, keywords in [*calls(trees["algebra.jl"]), *calls(trees["handles.jl"])]:
        count, allowed = known.get(callee, (-1, set()))
        if callee.startswith(prefixes) and (len(positional) != count or not keywords <= allowed):
            yield f"a call of {callee} does not fit its definition"


if __name__ == "__main__":
    sys.exit("\n".join(faults()) or None)
