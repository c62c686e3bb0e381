"""The textbook algorithms as pseudocode, to fit their options, and the lines that a step is at.

A line ends with the tags of its steps, such as @try. An event's tag is its name in a trace, unless
`tags_at` says more.
"""

from collections.abc import Callable
from textwrap import dedent
from typing import NamedTuple

from app.history import local_pseudocode
from app.history.moment import Moment
from solver import Settings
from solver.events import DeadEnd, Enqueue, Extend, Prune, Split, Try, WipeOut
from solver.local.events import Move, NewStart, Stay


class Line(NamedTuple):
    indent: int
    text: str
    tags: frozenset[str]


_VARIABLES = {
    "static": "the first unassigned variable",
    "mrv": "the unassigned variable with the fewest values left",
    "degree": "the variable in most constraints with unassigned ones",
    "mrv-degree": "the unassigned variable with the fewest values left, then the highest degree",
    "dom-wdeg": "the unassigned variable with the least values left ÷ weighted degree",
    "picks": "the variable that you pick",
}
_VALUES = {
    "static": "in order",
    "lcv": "least constraining first",
    "random": "in a random order",
    "picks": "as you pick them",
}
_FAILS = {
    "none": ["if that breaks a constraint: @reject"],
    "fc": [
        "prune the values that clash with X = v @prune",
        "if a domain is now empty: @wipe-out",
    ],
    "mac": [
        "prune until every arc is consistent again @prune",
        "if a domain is now empty: @wipe-out",
    ],
}
_BACK = {
    "none": ["dead end: step back one level @dead-end"],
    "gaschnig": [
        "dead end: if no value was consistent, jump to the latest culprit @backjump",
        "otherwise step back one level @backtrack",
    ],
    "graph": [
        "dead end: go back to Y, the latest of induced(X) @dead-end",
        "add the rest of induced(X) to induced(Y) @dead-end",
    ],
    "conflict": [
        "dead end: go back to Y, the latest in conflicts(X) @dead-end",
        "add the rest of conflicts(X) to conflicts(Y) @dead-end",
    ],
}


def _backtracking(settings: Settings) -> str:
    inference, jump = (str(settings.option(name)) for name in ("inference", "backjump"))
    variables, values = (
        "picks" if settings.algorithm == "by-hand" else str(settings.option(name))
        for name in ("variable-order", "value-order")
    )
    checks = inference == "none"
    blame = "the earliest culprit" if checks else "whatever pruned that domain"
    begin = {
        "graph": "induced(X) ← X's assigned neighbours" + ", and whatever pruned X" * (not checks),
        "conflict": f"conflicts(X) ← {'nothing' if checks else 'whatever pruned X'}",
    }
    note = {
        "gaschnig": f"note {blame}",
        "graph": ""
        if checks
        else f"add its variable's assigned neighbours, and {blame}, to induced(X)",
        "conflict": f"add {blame} to conflicts(X)",
    }
    lines = [
        "apply the unary constraints @start @unary",
        "make every arc consistent @root" * (inference == "mac"),
        "search():",
        "  if all variables have values: a solution @solution",
        f"  X ← {_VARIABLES[variables]} @pick",
        f"  {begin.get(jump, '')}",
        f"  for each value v of X, {_VALUES[values]}: @prompt",
        "    assign X = v @try",
        *(f"    {line}" for line in _FAILS[inference]),
        f"      {note.get(jump, '')}",
        "      undo X = v, and go on to the next value",
        "    search(), then undo X = v",
        *(f"  {line}" for line in _BACK[jump]),
    ]
    return "\n".join(lines)


_GENERATE_AND_TEST = """
    generate(): @start
      if all variables have values:
        if a constraint is broken: reject them @violation
        otherwise: a solution @solution
      otherwise:
        X ← the first unassigned variable @pick
        for each value v of X, in order:
          assign X = v, and generate() @try
        step back one level @dead-end
"""
_REVISIONS = """
    ac3(arcs):
      queue ← arcs @enqueue
      while the queue is not empty:
        take an arc ⟨X, c⟩ from it @revise
        remove each value of X that has no support in c @prune @root
        if X has no value left: fail @wipe-out @root-wipe-out
        if X lost a value:
          queue each arc ⟨Y, d⟩, where d is another constraint on X and Y is not X @requeue
      every arc is consistent @consistent
"""
_ARC_CONSISTENCY = """
    apply the unary constraints @start @unary
    ac3(all arcs)
    if each variable has one value left:
      test them, for a solution @solution @violation
"""
_SPLITTING = """
    apply the unary constraints @start @unary
    solve(all arcs)
    solve(arcs):
      if ac3(arcs) fails: return
      if each variable has one value left:
        test them, for a solution; return @solution @violation
      cut in two the domain of X, {which} @pick
      for each part:
        keep only that part @split
        solve(the arcs that rely on X)
      go back to the split above @dead-end
"""
_SPLITS = {
    "first": "the first with several values",
    "smallest": "the smallest with several values",
    None: "as you choose",
}
_K_CONSISTENCY = """
    apply the unary constraints @start @unary
    repeat until nothing changes:
      for each variable Y, and consistent values of {size} others:
        if no value of Y goes with them:
          rule out that combination @forbid @root
          if they have none left: no solution @impasse @root-wipe-out
    the model is {k}-consistent @consistent
    if each variable has one value left:
      test them, for a solution @solution @violation
"""
_ELIMINATION = """
    apply the unary constraints @start @unary
    while a variable is left:
      X ← your next pick, or else {order}
      T ← the join of all constraints on X @join
      if T has no row: no solution
      replace those constraints by T without X @project
    for each X, the last eliminated first:
      give X a value that fits its T @extend
    a solution @solution
"""
_ELIMINATION_ORDERS = {
    "min-degree": "the one with the fewest neighbours",
    "min-fill": "the one that adds the fewest edges",
    "static": "the first",
}
_DECOMPOSITION = """
    apply the unary constraints @start @unary
    for each connected component: @component
      if it is a tree:
        from the leaves up, prune each parent to fit its children @root @root-wipe-out
        from the root down, take a value that fits the parent @extend
      otherwise, search with FC, MRV and CBJ:
        try a value @try
        prune what clashes with it @prune @wipe-out
        at a dead end, go back to its latest cause @dead-end
      set its solutions aside @component-solved
    combine one from each: a solution @solution
"""


def _splitting(settings: Settings) -> str:
    split = str(settings.option("split")) if settings.algorithm == "splitting" else None
    return _SPLITTING.format(which=_SPLITS[split]) + _REVISIONS


def _k_consistency(settings: Settings) -> str:
    k = int(settings.option("k"))
    size = f"{'up to ' * (settings.option('strength') == 'strong')}{k - 1}"
    return _K_CONSISTENCY.format(k=k, size=size)


_TEXTS: dict[str, Callable[[Settings], str]] = {
    "generate-and-test": lambda settings: _GENERATE_AND_TEST,
    "backtracking": _backtracking,
    "by-hand": _backtracking,
    "arc-consistency": lambda settings: _ARC_CONSISTENCY + _REVISIONS,
    "splitting": _splitting,
    "splitting-by-hand": _splitting,
    "k-consistency": _k_consistency,
    "elimination": lambda settings: _ELIMINATION.format(
        order=_ELIMINATION_ORDERS[str(settings.option("elimination-order"))]
    ),
    "decomposition": lambda settings: _DECOMPOSITION,
    **dict.fromkeys(local_pseudocode.ALGORITHMS, local_pseudocode.text),
}


def pseudocode(settings: Settings) -> list[Line]:
    """Empty for an algorithm that is in no textbook."""
    if settings.algorithm not in _TEXTS:
        return []
    lines = []
    for line in filter(str.strip, dedent(_TEXTS[settings.algorithm](settings)).splitlines()):
        text, *tags = line.split(" @")
        lines.append(Line((len(text) - len(text.lstrip())) // 2, text.strip(), frozenset(tags)))
    return lines


def tags_at(moment: Moment) -> set[str]:
    event = moment.event
    if event is None:
        return {"start"}
    name = str(event.__struct_config__.tag)
    if isinstance(event, Prune | WipeOut) and not event.depth:
        constraint = (
            None if event.constraint is None else moment.model.constraints[event.constraint]
        )
        if constraint is not None and len(constraint.scope) == 1:
            return {"unary"}
        whole = isinstance(event, Prune) or moment.option("inference") == "mac"
        return {"root" if whole else "root-wipe-out"}
    if isinstance(event, Try | Split) and not isinstance(event, Extend):
        return {name, "pick"} if moment.path[-2].branch_count == 1 else {name}
    if isinstance(event, Enqueue):
        begins = not any(isinstance(each, Prune) for each in moment.path[-1].events[-2:])
        return {"enqueue" if begins or event.source is None else "requeue"}
    if isinstance(event, Move | Stay | NewStart):
        return {local_pseudocode.tag_of(event)}
    if name == "prompt" and getattr(event, "variable", None) is None:
        return {"pick"}
    return {name, "dead-end"} if isinstance(event, DeadEnd) else {name}
