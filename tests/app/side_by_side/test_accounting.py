"""The merged tree against plain recursive searches, which share no code with the solver."""

from itertools import combinations, product
from random import Random

import pytest

from app.history.merged import wording
from app.history.merged.layout import Layout
from app.history.merged.tree import SHARED, Reason
from app.running.paired_session import PairedSession
from puzzles import loads
from solver import Settings
from solver.events import Backjump, Try, WipeOut

OPTIONS = {
    "BT": {},
    "CBJ": {"backjump": "conflict"},
    "FC": {"inference": "fc"},
}


class Judge:
    """`nodes` are the paths tried. `jumps` are the nodes tried so far, from where, and to where."""

    def __init__(self, name, count, size, allows, every):
        self.name, self.count, self.allows, self.every = name, count, allows, every
        self.nodes, self.jumps = [], []
        self.visit((), [range(size)] * count)

    def visit(self, path, domains):
        """Returns the levels to blame, or None once the search is over."""
        here, blamed = len(path), set()
        if here == self.count:
            return set(range(here)) if self.every else None
        for value in domains[here]:
            self.nodes.append((*path, value))
            clashes = [at for at in range(here) if not self.allows(at, path[at], here, value)]
            blamed.update(clashes[:1])
            left = [
                [v for v in domain if at <= here or self.allows(here, value, at, v)]
                if self.name == "FC"
                else domain
                for at, domain in enumerate(domains)
            ]
            if clashes or not all(left):
                continue
            below = self.visit((*path, value), left)
            if below is None or (self.name == "CBJ" and here not in below):
                return below
            blamed |= below - {here}
        if self.name == "CBJ" and max(blamed, default=-1) < here - 1:
            self.jumps.append((len(self.nodes), here, max(blamed, default=None)))
        return blamed


def queens_agree(row, column, other_row, other_column):
    return abs(column - other_column) not in (0, other_row - row)


def random_problem(seed):
    rng, names = Random(seed), "ABCDEFG"
    edges = rng.sample(list(combinations(range(7), 2)), 8)
    banned = [(i, a, j, b) for i, j in edges for a, b in product(range(3), repeat=2)]
    banned = {each for each in banned if rng.random() < 0.42}
    rules = (f"{names[i]} != {a} or {names[j]} != {b}" for i, a, j, b in sorted(banned))
    text = "\n".join([f"{', '.join(names)} in 0..2", *rules])
    return loads(text).puzzles[0], lambda *pair: pair not in banned


@pytest.fixture
def compare(qtbot, until):
    def compare(puzzle, first, second, every=False):
        session = PairedSession(puzzle, None)
        both = (
            each
            if isinstance(each, Settings)
            else Settings("backtracking", each, None if every else 1)
            for each in (first, second)
        )
        session.start(*both)
        until(lambda: session.pair)
        return session

    return compare


def paths_of(tree):
    paths = [()]
    for node in range(1, len(tree)):
        paths.append((*paths[tree.parent[node]], tree.event(node).value))
    return paths


def check_account(session, first, second):
    """Given each search's nodes, check the tree, the partings and the timeline."""
    tree, visits = session.pair.tree, (set(first), set(second))
    paths = paths_of(tree)
    assert paths[1:] == sorted(visits[0] | visits[1])
    for side, mine in enumerate(visits):
        assert {
            p for p, o in zip(paths, tree.owner, strict=True) if p and o in (side, SHARED)
        } == mine
        saved = []
        for parting in (each for each in tree.partings if each.saver == side):
            assert parting.before == len(saved)
            saved += paths[parting.first : parting.end]
        assert saved == sorted(visits[1 - side] - mine)
    for index, parting in enumerate(tree.partings):
        session.go_to_parting(index)
        assert tree.parting_at(session.position) == index
        waiting, path = session.moments[parting.saver], paths[parting.first]
        assert tuple(waiting.assignment[: len(path) - 1]) == path[:-1]
        if parting.reason is Reason.PRUNING:
            assert not waiting.domains[len(path) - 1] >> path[-1] & 1
        else:
            assert isinstance(waiting.event, Backjump if parting.reason is Reason.JUMP else WipeOut)
        session.seek(parting.stop)
        assert session.moments[parting.saver].step == waiting.step
    for node in range(1, len(tree), len(tree) // 60 + 1):
        session.seek(tree.position(node))
        for side, moment in enumerate(session.moments):
            if paths[node] in visits[side]:
                assert isinstance(moment.event, Try)
                assert tuple(moment.assignment[: len(paths[node])]) == paths[node]
            assert moment.stats.nodes == sum(each <= paths[node] for each in visits[side])
    session.seek(session.end)
    assert [moment.stats.nodes for moment in session.moments] == [len(first), len(second)]


def test_every_node_that_cbj_saves_on_eight_queens_belongs_to_a_jump(compare):
    plain, jumping = (Judge(name, 8, 8, queens_agree, False) for name in ("BT", "CBJ"))
    assert (len(plain.nodes), len(jumping.nodes)) == (876, 765)
    place = {path: index for index, path in enumerate(plain.nodes)}
    expected = [
        (f"B jumps from Q{origin + 1} to Q{target + 1}", saved)
        for tried, origin, target in jumping.jumps
        if (saved := place[jumping.nodes[tried]] - place[jumping.nodes[tried - 1]] - 1)
    ]
    session = compare(loads("queens 8").puzzles[0], OPTIONS["BT"], OPTIONS["CBJ"])
    tree = session.pair.tree
    assert [(wording.explanation(tree, each), each.saved) for each in tree.partings] == expected
    assert sum(saved for _, saved in expected) == 111
    check_account(session, plain.nodes, jumping.nodes)


@pytest.mark.parametrize("names", [("BT", "CBJ"), ("FC", "BT"), ("FC", "CBJ")])
def test_all_solutions_of_six_queens(compare, names):
    judges = [Judge(name, 6, 6, queens_agree, True).nodes for name in names]
    assert list(map(len, judges)) == [{"BT": 894, "CBJ": 812, "FC": 130}[name] for name in names]
    check_account(compare(loads("queens 6").puzzles[0], *map(OPTIONS.get, names), True), *judges)


def test_random_problems_where_each_saves_nodes_that_the_other_visits(compare):
    both_saved = 0
    for seed in range(24):
        (puzzle, allows), every = random_problem(seed), seed % 2 == 1
        names = ("FC", "CBJ") if seed % 3 else ("CBJ", "FC")
        judges = [Judge(name, 7, 3, allows, every).nodes for name in names]
        session = compare(puzzle, *map(OPTIONS.get, names), every)
        check_account(session, *judges)
        only = [len(set(one) - set(other)) for one, other in (judges, judges[::-1])]
        if all(only):
            both_saved += 1
            summary = wording.summary(session.pair)
            assert f"A saves {only[1]:,} " in summary
            assert f"B saves {only[0]:,} " in summary
    assert both_saved >= 3


def test_generate_and_test_parts_from_backtracking_at_each_rejection(compare):
    plain = Judge("BT", 4, 4, queens_agree, True).nodes
    testing = Settings("generate-and-test", limit=None)
    tree = compare(loads("queens 4").puzzles[0], testing, {}, True).pair.tree
    assert tree.counts() == (4 + 16 + 64 + 256 - len(plain), 0, len(plain))
    assert wording.parting_sentence(tree, 0).endswith(
        "B rejects Q2=1, which saves 20 nodes that A visits."
    )


@pytest.mark.parametrize(
    "other",
    [
        {"variable-order": "mrv"},
        {"value-order": "lcv"},
        {"value-order": "random"},
        Settings("splitting"),
    ],
)
def test_different_orders_go_node_for_node(compare, other):
    session = compare(loads("queens 8").puzzles[0], {}, other)
    assert session.pair.tree is None
    assert wording.summary(session.pair).startswith("In all, A visits 876 nodes and B ")
    session.seek(session.end)
    totals = [moment.stats.nodes for moment in session.moments]
    for position in range(0, session.end, 7):
        session.seek(position)
        nodes = [moment.stats.nodes for moment in session.moments]
        assert nodes == [min(max(nodes), total) for total in totals]


def test_the_same_dynamic_order_merges(compare):
    order = {"variable-order": "mrv", "inference": "fc"}
    pair = compare(loads("queens 8").puzzles[0], order, order, True).pair
    assert wording.summary(pair).startswith("In all, both visit the same ")


def test_the_boxes_hold_every_node_once_and_never_overlap(compare):
    session = compare(loads("queens 6").puzzles[0], OPTIONS["FC"], OPTIONS["CBJ"], True)
    tree = session.pair.tree
    for index in range(0, len(tree.partings), 9):
        layout = Layout(tree, [tree.partings[index].first], index, index)
        held = [n for b in layout.boxes for n in range(b.first, b.end if b.folded else b.first + 1)]
        assert held == list(range(len(tree)))
        assert len({(box.column, box.depth) for box in layout.boxes}) == len(layout.boxes)
        assert all(tree.partings[each].first in layout.box_of for each in layout.page)
