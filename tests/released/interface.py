"""Describes what programs may rely on: the public names, the algorithms and the flags.

    python tests/released/interface.py > tests/released/COMMIT.json

records a release. A record is never made again.
"""

import argparse
import inspect
import json
from enum import Enum
from importlib import import_module

import msgspec

from app.cli import COMMANDS
from puzzles.kinds import KIND_NAMES
from solver import ALGORITHMS

MODULES = ("solver", "solver.events", "puzzles", *(f"puzzles.{name}" for name in KIND_NAMES))
# Their methods are internal, apart from those that the architecture page names.
CONSTRAINTS = ("AllDifferent", "Linear", "NotEqual", "Objective", "Predicate", "Table", "Unary")
CONSTRAINT_METHODS = ("holds", "culprits", "forward", "filter", "propagate", "explain")
WITH_METHODS = ("Model", "Monitor", "Settings", "Variable")


def parameters(function):
    """Each as a signature would write it. A `*` comes before one that needs its keyword."""
    described = []
    for each in inspect.signature(function).parameters.values():
        star = "*" if each.kind is each.KEYWORD_ONLY else ""
        default = "" if each.default is each.empty else f"={each.default!r}"
        described.append(f"{star}{each.name}{default}")
    return described


def signatures():
    for module in map(import_module, MODULES):
        for name in module.__all__:
            thing, full = getattr(module, name), f"{module.__name__}.{name}"
            if callable(thing) and not isinstance(thing, type(Enum)):
                yield full, parameters(thing)
            methods = CONSTRAINT_METHODS if name in CONSTRAINTS else ()
            for method in vars(thing) if name in WITH_METHODS else methods:
                if not method.startswith("_") and inspect.isfunction(getattr(thing, method)):
                    yield f"{full}.{method}", parameters(getattr(thing, method))


def members():
    for module in map(import_module, MODULES):
        yield module.__name__, sorted(module.__all__)
        for name in module.__all__:
            thing, full = getattr(module, name), f"{module.__name__}.{name}"
            if isinstance(thing, type(Enum)):
                yield full, [f"{each.name}={each.value}" for each in thing]
            elif isinstance(thing, type(msgspec.Struct)):
                yield full, list(thing.__struct_fields__)
    for name, algorithm in ALGORITHMS.items():
        yield f"algorithm {name}", [f"{each.name}={each.default}" for each in algorithm.options]
        for option in algorithm.options:
            if option.choices:
                yield f"algorithm {name} {option.name}", list(option.choices)
    for name in COMMANDS:
        parser = argparse.ArgumentParser()
        import_module(f"app.cli.{name}").add_arguments(parser)
        yield from flags(f"backjump {name}", parser)


def flags(command, parser):
    own = []
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, inner in action.choices.items():
                yield from flags(f"{command} {name}", inner)
            continue
        for spelling in action.option_strings or [action.metavar]:
            own.append(spelling if action.nargs == 0 else f"{spelling}={action.default}")
            if action.choices:
                yield f"{command} {spelling}", list(action.choices)
    yield command, own


def describe():
    return {"signatures": dict(signatures()), "members": dict(members())}


if __name__ == "__main__":
    sections = (
        f" {json.dumps(title)}: {{\n"
        + ",\n".join(f"  {json.dumps(name)}: {json.dumps(each)}" for name, each in part.items())
        + "\n }"
        for title, part in describe().items()
    )
    print("{\n" + ",\n".join(sections) + "\n}")
