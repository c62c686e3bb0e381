"""What two searches have in common and where they part, in words."""

from collections.abc import Iterator
from itertools import islice

from app.history.merged.pair import LETTERS, Pair
from app.history.merged.tree import MergedTree, Parting, Reason
from app.history.tree import caption
from puzzles.english import counted, listed
from solver.events import DeadEnd, Try, WipeOut

_MOST_VALUES = 6


def summary(pair: Pair) -> str:
    """The account of the whole of both searches, or of as much as was recorded."""
    if pair.tree is None:
        return _difference(pair)
    tree = pair.tree
    *only, shared = tree.counts()
    lead = "In all" if tree.cut_short is None else "Up to the cut"
    if not tree.partings:
        return f"{lead}, both visit the same {counted(shared, 'node')}, in the same order."
    visits = f"A visits {counted(shared + only[0], 'node')} and B {shared + only[1]:,}"
    savings = []
    for side in (0, 1):
        if reasons := [each.reason for each in tree.partings if each.saver == side]:
            where = f"at {counted(len(reasons), 'parting')}"
            if set(reasons) == {Reason.JUMP} and tree.cut_short is None:
                # A jump over levels that had no value left to try saves nothing.
                jumps = len(pair.searches[side].history.jumps)
                some = f"{len(reasons):,} of its " * (len(reasons) < jumps)
                where = f"in {some}{counted(jumps, 'jump')}"
            savings.append(f"{LETTERS[side]} saves {only[1 - side]:,} {where}")
    return f"{lead}, {visits}. They share {shared:,}; {', and '.join(savings)}."


def _difference(pair: Pair) -> str:
    visits, moves = [], []
    for letter, search, node in zip(LETTERS, pair.searches, pair.difference, strict=True):
        more = "at least " * search.cut_short
        visits.append(f"{letter} visits {more}{counted(len(search) - 1, 'node')}")
        if node < len(search):
            moves.append(f"{letter}'s node {node:,} is {caption(pair.model, search.events[node])}")
        else:
            moves.append(f"{letter} has ended")
    return (
        f"In all, {' and '.join(visits)}. Their orders differ ({' where '.join(moves)}), "
        "so the trees are apart, and go node for node."
    )


def explanation(tree: MergedTree, parting: Parting) -> str:
    """What the saver does, such as "B jumps from Q6 to Q4". No full stop."""
    history, saver = tree.searches[parting.saver].history, LETTERS[parting.saver]
    model = history.model
    if parting.reason is Reason.PRUNING:
        tries = list(islice(_siblings(tree, parting), _MOST_VALUES + 1))
        variable = model.variables[tries[0].variable]
        values = [variable.label(each.value) for each in tries[:_MOST_VALUES]]
        values += ["more"] * (len(tries) > _MOST_VALUES)
        return f"{saver} has pruned {listed(values, most=len(values))} from {variable.name}"
    event = history.event(parting.cause)
    if isinstance(event, DeadEnd):
        origin = model.variables[event.variable].name
        if event.target is None:
            return f"{saver} jumps from {origin} out of the search"
        return f"{saver} jumps from {origin} to {model.variables[event.target].name}"
    above = tree.event(tree.parent[parting.first])
    if not isinstance(event, WipeOut):
        return f"{saver} rejects {caption(model, above)}"
    when = "at the start" if above is None else f"with {caption(model, above)}"
    return f"{saver} wipes out {model.variables[event.variable].name} {when}"


def is_unfinished(tree: MergedTree, parting: Parting) -> bool:
    """Whether the search that visits its nodes was cut short among them."""
    return tree.cut_short == 1 - parting.saver and parting.end == len(tree)


def parting_sentence(tree: MergedTree, index: int) -> str:
    parting = tree.partings[index]
    nodes = "at least " * is_unfinished(tree, parting) + counted(parting.saved, "node")
    return (
        f"Parting {index + 1:,} of {len(tree.partings):,}: {explanation(tree, parting)}, "
        f"which saves {nodes} that {LETTERS[1 - parting.saver]} visits."
    )


def standing(pair: Pair, position: int) -> str:
    """How the two searches stand to each other at a position of the timeline."""
    tree, end = pair.tree, pair.alignment.end
    cut = any(search.cut_short for search in pair.searches)
    ending = "The comparison is cut short here." if cut else "Both searches have ended."
    if tree is not None and (index := tree.parting_at(position)) is not None:
        return parting_sentence(tree, index) + f" {ending}" * (position == end)
    if position == end:
        return ending
    if position == 0:
        parts = tree is not None and bool(tree.partings)
        return f"Run or Step moves both searches{'; a click on a parting goes there' * parts}."
    if tree is None:
        return "Each search tries its next node when the other does."
    passed = tree.partings_by(position)
    if not passed:
        return "The searches have not parted so far."
    visits = tree.counts(1, tree.partings[passed - 1].end)
    savings = [
        f"{LETTERS[side]} has saved {counted(visits[1 - side], 'node')}"
        for side in (0, 1)
        if visits[1 - side]
    ]
    return f"After {counted(passed, 'parting')}, {' and '.join(savings)}."


def place(tree: MergedTree, node: int, most: int = 12) -> str:
    """The tries that lead to a node, itself included."""
    model, tries = tree.searches[0].history.model, list[str]()
    while node and len(tries) < most:
        tries.append(caption(model, tree.event(node)))
        node = tree.parent[node]
    return ", ".join(["…"] * bool(node) + tries[::-1]) or "the start"


def _siblings(tree: MergedTree, parting: Parting) -> Iterator[Try]:
    node = parting.first
    while node < parting.end:
        event = tree.event(node)
        assert isinstance(event, Try)
        yield event
        node = tree.end[node]
