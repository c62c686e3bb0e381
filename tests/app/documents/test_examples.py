"""The gallery's worked examples, run as shipped, against the answers of the textbooks."""

import json

import msgspec
import pytest

from app.cli import main
from app.documents.examples import example_groups
from app.history.causes import Causes
from app.history.narration import narrate
from app.history.record import History, Recorder
from puzzles.kinds import kind_of
from resources import resource
from solver import Monitor, Settings, Status, solve
from solver.consistency.k_consistency import counterexample
from solver.domains import members
from solver.events import Backjump, DeadEnd, Join, Project, Prompt, Try, WipeOut
from solver.structure.binarisation import binarise

COURSE = next(group for group in example_groups() if group.title == "Worked examples")
EXAMPLES = {example.title: example for example in COURSE.examples}


def record(model, settings, most=300):
    """The result, and the moment after each of the first events."""
    recorder, history = Recorder(monitor := Monitor()), History(model, settings)
    result = solve(model, settings, monitor)
    if recorder.events:
        history.add(recorder.cut(result.stats))
    return result, [history.moment(step) for step in range(1, min(history.end, most) + 1)]


class Run:
    def __init__(self, title, **options):
        contents = EXAMPLES[title].load()
        puzzle, settings = contents.puzzles[0], contents.settings
        self.model = kind_of(puzzle).encode(puzzle, Monitor()).model
        settings = msgspec.structs.replace(settings, options=settings.options | options)
        self.result, self.moments = record(self.model, settings)

    def at(self, kind):
        return [moment for moment in self.moments if isinstance(moment.event, kind)]

    def names(self, *variables):
        return [self.model.variables[variable].name for variable in variables]

    def left(self, moment):
        return {
            variable.name: " ".join(map(variable.label, members(domain)))
            for variable, domain in zip(self.model.variables, moment.domains, strict=True)
        }


@pytest.mark.parametrize("title", EXAMPLES)
def test_every_step_has_its_sentence_and_every_loss_its_cause(title):
    run = Run(title)
    assert "does not fit" not in run.result.reason
    for moment in run.moments:
        assert narrate(moment).endswith(".")
        for variable, lost in moment.just_pruned.items():
            assert sum(cause.values for cause in Causes(moment).of(variable, lost)) == lost


@pytest.mark.parametrize(
    ("options", "nodes"),
    [
        ({}, 10),
        ({"backjump": "none"}, 20),
        ({"backjump": "gaschnig"}, 10),
        ({"backjump": "graph"}, 13),
        ({"backjump": "none", "inference": "fc"}, 5),
    ],
)
def test_four_variables(options, nodes):
    assert Run("Four variables", **options).result.stats.nodes == nodes


@pytest.mark.parametrize(
    ("title", "count"),
    [
        ("Generate and test", 1),
        ("After a solution", 4),
        ("Eight nodes: degree", 18),
        ("X, Y and Z: splitting", 15),
        ("Variable elimination", 6),
        ("Binarisation", 4),
        ("Components and trees", 1),
    ],
)
def test_counts(title, count):
    assert Run(title).result.count == count


def test_first_of_eight_queens():
    assert Run("First of 8 queens").result.stats.nodes == 765
    assert Run("First of 8 queens", backjump="none").result.stats.nodes == 876


def test_induced_ancestor():
    run = Run("Induced ancestor")
    jumps = [run.names(m.event.variable, m.event.target) for m in run.at(DeadEnd)]
    assert jumps == [["V7", "V4"], ["V7", "V4"], ["V4", "V3"]]


def test_eight_nodes_start_at_a_busiest_node():
    run = Run("Eight nodes: degree")
    assert run.names(run.at(Try)[0].event.variable)[0] in "357"


def test_eight_nodes_under_forward_checking():
    run = Run("Eight nodes: FC")
    left = run.left(run.at(Prompt)[3])
    assert [left[node] for node in "14578"] == ["C", "R C", "C", "C", "B R C"]
    left = run.left(run.at(WipeOut)[0])
    assert (left["4"], left["7"]) == ("R", "")


def test_eight_nodes_under_mac():
    run = Run("Eight nodes: MAC")
    assert run.left(run.moments[-1])["6"] == "R"


@pytest.mark.parametrize("backjump", ["gaschnig", "graph", "conflict"])
def test_eight_nodes_jump_from_7_to_5(backjump):
    run = Run("Eight nodes: jump", backjump=backjump)
    (jump,) = (moment.event for moment in run.at(Backjump))
    assert (run.names(jump.variable, jump.target), jump.skipped) == (["7", "5"], 1)
    assert narrate(run.moments[-1]) == "Your turn: 5 still has B and R to try."


def test_australia():
    run = Run("Australia: FC")
    (wipe_out,) = (moment.event for moment in run.at(WipeOut))
    assert (wipe_out.depth, run.names(wipe_out.variable)) == (3, ["SA"])
    assert [moment.event.depth for moment in Run("Australia: MAC").at(WipeOut)] == [2]
    assert solve(run.model, Settings("decomposition", limit=None)).count == 18


def test_delivery_robot():
    result = Run("Delivery robot: arcs").result
    assert (result.solutions, result.stats.nodes) == (((4, 2, 3, 4, 1),), 0)


def test_x_y_and_z():
    run = Run("X, Y and Z: arcs")
    assert run.left(run.moments[-1]) == {"X": "6 7 8 9 10", "Y": "5 6 7 8 9", "Z": "6 7 8 9 10"}
    assert run.result.status is Status.GAVE_UP


def test_eliminating_c():
    run = Run("Variable elimination")
    joined, projected = run.at(Join)[0].event, run.at(Project)[0].event
    assert (run.names(*joined.variables), joined.size) == (["C", "D", "E"], 6)
    _, d, e = run.model.variables
    rows = [(d.values[first], e.values[second]) for first, second in projected.rows]
    assert rows == [(2, 2), (2, 3), (2, 4), (3, 2), (3, 3)]


def test_binarisation():
    binary = binarise(Run("Binarisation").model, Monitor())
    assert [len(variable.values) for variable in binary.variables] == [3, 3, 3, 4]
    assert [len(constraint.scope) for constraint in binary.constraints] == [2, 2, 2]


def test_triangle():
    run = Run("Two-colour triangle")
    assert counterexample(run.model, 2, True, Monitor()) is None
    assert len(counterexample(run.model, 3, False, Monitor()).partial) == 2
    assert run.result.status is Status.NO_SOLUTION


def test_base_ball():
    run = Run("BASE + BALL: splitting")
    (solution,) = run.result.solutions
    pairs = zip(run.model.variables, solution, strict=True)
    digits = {variable.name: str(value) for variable, value in pairs}
    words = ["".join(digits[letter] for letter in word) for word in ("BASE", "BALL", "GAMES")]
    assert words == ["7483", "7455", "14938"]


@pytest.mark.parametrize(
    ("options", "event", "fields"),
    [
        (["--picks", "C=4", "--inference", "fc"], "try", {"variable": "C", "value": 4}),
        (["--algorithm", "splitting"], "split", {"kept": [3], "removed": {"C": [4]}}),
        (["--algorithm", "elimination", "--picks", "D"], "project", {"rows": [[3], [4]]}),
        (["--algorithm", "k-consistency"], "forbid", {"variables": ["D", "E"], "values": [3, 4]}),
        (["--algorithm", "decomposition"], "component", {"tree": True}),
    ],
)
def test_the_command_line_traces_them_by_name(tmp_path, capsys, options, event, fields):
    text = resource("examples", "course", "elimination.csp").read_text()
    main(["solve", "--text", text, "--trace", str(tmp_path / "trace"), *options])
    records = map(json.loads, (tmp_path / "trace").read_text().splitlines())
    assert next(each for each in records if each["event"] == event).items() >= fields.items()
