import csv
import json
from itertools import combinations
from random import Random

import networkx as nx
import pytest

from app.cli import main
from puzzles import load, loads, solve_puzzle
from puzzles.colouring import Map, Region, kind
from puzzles.colouring.cliques import cliques_of, largest_clique
from puzzles.colouring.kind import KIND
from resources import resource
from solver import ALGORITHMS, Monitor, Settings, Status
from solver.events import Backjump, Try

AUSTRALIA = "maps/australia.backjump"
EIGHT_NODES = "examples/colouring/eight-nodes.backjump"
GROETZSCH = "examples/colouring/groetzsch.backjump"


def shipped(path):
    return load(resource(*path.split("/"))).puzzles[0]


def from_graph(graph, **fields):
    regions = tuple(Region(str(node)) for node in graph)
    return Map(regions=regions, borders=tuple(graph.edges), **fields)


def table(path):
    with path.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_real_maps_have_their_regions_borders_and_chromatic_numbers(data):
    for row in table(data / "maps/geo.tsv"):
        (puzzle,) = load(data / "maps/geo" / row["file"]).puzzles
        details = solve_puzzle(puzzle).details
        found = len(puzzle.regions), len(puzzle.borders), details["colours"]
        assert found == tuple(int(row[key]) for key in ("regions", "borders", "chromatic_number"))
        assert details["optimal"]


def test_dimacs_graphs_have_their_sizes_and_chromatic_numbers(data):
    slow = {"myciel6", "myciel7", "queen8_8", "queen9_9", "DSJC125.5", "mug88_1"}
    for row in table(data / "maps/chromatic.tsv"):
        contents = load(data / f"maps/dimacs/{row['graph']}.col")
        (puzzle,) = contents.puzzles
        assert len(puzzle.regions) == int(row["vertices"])
        assert len(puzzle.borders) == int(row["edges"])
        assert ["self-loop" in each for each in contents.warnings] == [True] * (
            row["graph"] == "homer"
        )
        if row["graph"] not in slow:
            details = solve_puzzle(puzzle, Settings(timeout=120)).details
            assert (details["colours"], details["optimal"]) == (int(row["chromatic_number"]), True)


@pytest.mark.parametrize("algorithm", [name for name, row in ALGORITHMS.items() if row.complete])
@pytest.mark.parametrize("path", [AUSTRALIA, EIGHT_NODES])
@pytest.mark.parametrize("colours", [3, None])
def test_the_textbook_maps_have_18_colourings(path, algorithm, colours):
    answer = solve_puzzle(shipped(path).changed(colours=colours), Settings(algorithm, limit=None))
    assert (answer.count, len(set(answer.solutions)), answer.complete) == (18, 18, True)


def test_australia_is_named_and_ordered_as_in_the_textbooks():
    puzzle = shipped(AUSTRALIA)
    assert " ".join(region.name for region in puzzle.regions) == "WA NT SA Q NSW V T"
    assert (
        puzzle.borders
        == loads("WA: NT SA\nNT: SA Q\nSA: Q NSW V\nQ: NSW\nNSW: V").puzzles[0].borders
    )
    first = solve_puzzle(puzzle, Settings("backtracking")).solutions[0]
    assert KIND.solution_text(puzzle, first).startswith("WA: red\nNT: green\nSA: blue\nQ: red")


def test_the_eight_node_graph_jumps_from_7_to_5():
    puzzle, events = shipped(EIGHT_NODES), []
    assert list(KIND.encode(puzzle, Monitor()).model.variables[0].labels) == ["B", "R", "C"]
    solve_puzzle(puzzle, Settings("backtracking", {"backjump": "conflict"}), Monitor(events.append))
    jump = next(event for event in events if isinstance(event, Backjump))
    assert (jump.variable, jump.target) == (6, 4)


def test_a_clique_explains_too_few_colours_but_the_search_still_runs():
    triangle = shipped("examples/colouring/triangle.backjump")
    answer = solve_puzzle(triangle, Settings("backtracking"))
    assert (answer.status, answer.stats.nodes) == (Status.NO_SOLUTION, 10)
    assert answer.details["clique"] == ["X", "Y", "Z"]
    assert answer.reason == "X, Y and Z all border each other, so they need 3 colours"


@pytest.mark.parametrize(("name", "regions"), [("us-states", 51), ("europe", 46), ("world", 177)])
def test_the_shipped_maps_need_four_colours(name, regions):
    puzzle = shipped(f"maps/{name}.backjump")
    assert len(puzzle.regions) == regions
    assert solve_puzzle(puzzle).status is Status.SOLVED
    assert solve_puzzle(puzzle.changed(colours=3)).status is Status.NO_SOLUTION


def test_fixed_forbidden_and_entered_colours_count():
    puzzle = shipped(AUSTRALIA).with_regions({0: {"fixed": 2}, 1: {"forbidden": (0,)}})
    assert solve_puzzle(puzzle, Settings(limit=None)).count == 3
    entered = puzzle.with_regions({6: {"entry": 1}})
    assert solve_puzzle(entered, Settings(limit=None)).solutions == ((2, 1, 0, 2, 1, 2, 1),)
    for colours in (3, None):
        clash = solve_puzzle(puzzle.with_regions({2: {"entry": 2}}).changed(colours=colours))
        assert clash.status is Status.NO_SOLUTION
        assert clash.reason == "WA and SA are neighbours, and both blue"


@pytest.mark.parametrize("seed", range(25))
def test_cliques_and_the_fewest_colours_agree_with_plain_methods(seed):
    rng = Random(seed)
    graph = nx.gnp_random_graph(rng.randint(1, 11), rng.uniform(0.2, 0.8), seed)
    puzzle = from_graph(graph)
    maximal = [sorted(clique) for clique in nx.find_cliques(graph)]
    size = max(map(len, maximal))
    assert largest_clique(puzzle.neighbours(), Monitor()) in [c for c in maximal if len(c) == size]
    found = cliques_of(puzzle.neighbours(), size, Monitor())
    assert sorted(found) == sorted(clique for clique in maximal if len(clique) == size)
    if seed % 2:
        puzzle = puzzle.with_regions({0: {"forbidden": (0, 1)}})
    plain = Settings("backtracking", {"inference": "fc", "variable-order": "mrv"})
    fewest = next(k for k in range(1, 14) if solve_puzzle(puzzle.changed(colours=k), plain).count)
    details = solve_puzzle(puzzle).details
    assert (details["colours"], details["lower_bound"], details["optimal"]) == (
        fewest,
        fewest,
        True,
    )


def test_a_watched_hunt_shows_one_search_with_the_fewest_colours():
    events, encodings = [], []
    answer = KIND.solve(shipped(GROETZSCH), Settings(), Monitor(events.append), encodings.append)
    assert [encoding.colours for encoding in encodings] == [4]
    assert sum(isinstance(event, Try) for event in events) == answer.stats.nodes
    assert KIND.remark(shipped(GROETZSCH), answer) == "4 colours, proved the fewest."


def interrupt(stats):
    if stats.nodes > 500:
        raise KeyboardInterrupt


@pytest.mark.parametrize("stop", [lambda stats: stats.nodes > 500, interrupt, None])
def test_an_unprovable_graph_still_gives_its_best(monkeypatch, stop):
    monkeypatch.setattr(kind, "PATIENCE", 60 if stop else 0.05)
    puzzle = from_graph(nx.mycielski_graph(8))
    answer = solve_puzzle(puzzle, monitor=Monitor(should_stop=stop))
    assert answer.status is Status.SOLVED
    assert KIND.is_solution(puzzle, answer.solutions[0])
    assert not answer.details["optimal"]
    assert answer.details["lower_bound"] in ((5,) if stop else range(2, 7))
    assert "not proved the fewest" in KIND.remark(puzzle, answer)


def test_the_rules_reject_what_breaks_them():
    puzzle = Map(
        regions=(Region("a", fixed=0), Region("b", forbidden=(1,))), borders=((0, 1),), colours=3
    )
    tried = [(0, 2), (0, 0), (0, 1), (1, 2), (0, 3), (0,)]
    assert [each for each in tried if KIND.is_solution(puzzle, each)] == [(0, 2)]


def test_the_command_line(capsys):
    text = "\n".join(f"{a},{b}" for a, b in combinations("ABCD", 2))
    assert main(["solve", "--text", text, "--colors", "min", "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["colours"], record["optimal"]) == (4, True)
    assert sorted(record["solutions"][0]) == list("ABCD")
    assert main(["solve", "--text", text, "--colours", "3"]) == 1
    assert main(["solve", "--text", text, "--colours", "0"]) == 2
