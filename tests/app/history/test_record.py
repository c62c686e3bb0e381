"""Rewinding gives just what the solver itself had at that step."""

from random import Random

import pytest

from app.history.causes import Causes
from app.history.narration import narrate
from app.history.record import History, Recorder
from app.history.tree import Tree
from puzzles import loads
from puzzles.sudoku.encoding import SudokuEncoding
from solver import Monitor, Settings, solve
from solver.auto.learning import report
from solver.domains import UNASSIGNED
from solver.events import Backjump, Cascade, Prune, Try
from solver.search.backtracking import Backtracker
from tests.solver.models import backtracking, queens, restarting_pigeons, tight_model

SUDOKU = "....1.342..5.92..........58.5........6413827........8.74..........98.7..591.6...."
HARD = "..7...5..35...1.8.....98.....8..4....9..2.7.....1....64....73..723.6...1...4....."


def record(model, settings, every=7, cascades=False, **history_options):
    recorder, history = Recorder(monitor := Monitor()), History(model, settings, **history_options)
    note = monitor.listener

    def listen(event):
        note(event)
        if len(recorder.events) == every:
            history.add(recorder.cut(monitor.stats))

    monitor.listener = listen
    monitor.takes_cascades = cascades
    result = solve(model, settings, monitor)
    if recorder.events:
        history.add(recorder.cut(result.stats))
    return history


@pytest.mark.parametrize("inference", ["none", "fc", "mac"])
@pytest.mark.parametrize("seed", range(5))
def test_any_step_can_be_rebuilt_in_any_order(seed, inference):
    model = tight_model(Random(seed))
    settings = backtracking(inference=inference, backjump="conflict")
    truth = []

    def note(event):
        state, stats = searcher.state, searcher.monitor.stats
        counts = stats.nodes, stats.prunings, stats.backjumps, stats.checks
        truth.append((event, list(state.domains), list(state.assignment), counts))

    searcher = Backtracker(model, settings, Monitor(note))
    for _ in searcher.solutions():
        truth.append(None)
    history = record(model, settings)
    assert history.end == len(truth)
    for step in Random(0).sample(range(1, history.end + 1), history.end):
        moment = history.moment(step)
        assert narrate(moment).endswith(".")
        if truth[step - 1] is None:
            continue
        event, domains, assignment, counts = truth[step - 1]
        assert moment.event == event
        stats = moment.stats
        assert (stats.nodes, stats.prunings, stats.backjumps, stats.checks) == counts
        if isinstance(event, Prune | Backjump):
            assert moment.assignment == assignment
            for variable, value in enumerate(assignment):
                assert value != UNASSIGNED or moment.domains[variable] == domains[variable]


def test_moments_in_turn_are_the_same_as_one_by_one():
    history = record(queens(6), backtracking(inference="fc", backjump="conflict"))

    def facts(moment):
        return moment.step, moment.event, moment.path, moment.stats, moment.solutions

    expected = [facts(history.moment(step)) for step in range(3, history.end + 1)]
    assert list(map(facts, history.copy().moments(3, history.end))) == expected


def test_auto_is_rebuilt_across_restarts():
    history = record(restarting_pigeons(), Settings(), every=50)
    for step, event in history.events(1, history.end):
        if isinstance(event, Try) and step % 7 == 0:
            assert history.moment(step).domains[event.variable] >> event.value & 1


def hard_sudoku():
    return SudokuEncoding(loads(HARD).puzzles[0]).model


def test_a_cascade_shows_what_its_prunings_would(monkeypatch):
    monkeypatch.setattr(report, "NODES_IN_DETAIL", 3)
    model, settings = hard_sudoku(), Settings(limit=2)
    detailed, brief = (record(model, settings, 10**6, cascades) for cascades in (False, True))
    assert brief.end < detailed.end / 3

    def landmarks(history):
        for step, event in history.events(1, history.end):
            moment = history.moment(step)
            assert narrate(moment).endswith(".")
            if not isinstance(event, Prune | Cascade):
                causes = Causes(moment).of(getattr(event, "variable", 0))
                yield event, moment.domains, moment.stats.prunings, causes

    assert list(landmarks(brief)) == list(landmarks(detailed))


def test_each_step_of_a_search_that_learns_is_told():
    history = record(hard_sudoku(), Settings(limit=2), every=50)
    told = {step: narrate(history.moment(step)) for step in range(1, history.end + 1)}
    assert history.jumps
    for step in history.jumps:
        moment = history.moment(step)
        kept = [moment.variable_at(depth) for depth in range(1, moment.event.target_depth)]
        assert set(moment.event.conflict) <= set(kept)
        assert f"take back {moment.event.skipped + 1} choices" in told[step]
        assert history.event(step + 1).depth == len(kept)
    assert any("fits only" in sentence for sentence in told.values())


def test_the_start_is_dropped_to_stay_within_the_budget():
    settings = backtracking(backjump="conflict")
    whole, bounded = record(queens(6), settings), record(queens(6), settings, budget=50_000)
    assert whole.start == 0 < bounded.start < bounded.end == whole.end
    assert bounded.jumps == [step for step in whole.jumps if step >= bounded.start]
    assert bounded.moment(bounded.start).assignment == whole.moment(bounded.start).assignment
    assert Tree(bounded, bounded.moment(bounded.start), {}, fold=False).nodes


@pytest.mark.parametrize(
    "settings", [backtracking(1, inference="fc", variable_order="mrv"), Settings()]
)
def test_every_lost_value_has_a_true_cause(settings):
    puzzle = loads(SUDOKU).puzzles[0]
    encoding = SudokuEncoding(puzzle)
    history = record(encoding.model, settings, every=100)
    moment = history.moment(110)
    held = {puzzle.cell_name(cell): digit for cell, digit in enumerate(puzzle.givens)}
    for variable in encoding.model.variables:
        value = moment.assignment[variable.index]
        held[variable.name] = value + 1 or moment.domains[variable.index].bit_length()
    for variable in encoding.model.variables:
        causes = Causes(moment).of(variable.index)
        assert sum(cause.values for cause in causes) == 511 ^ moment.domains[variable.index]
        for cause in causes:
            name, sign, digit = cause.reason.text.split()[:3]
            assert sign != "=" or held[name] == int(digit) == cause.values.bit_length()


def test_the_unfolded_tree_has_every_node_and_none_overlap():
    history = record(queens(5), backtracking(backjump="conflict"))
    moment = history.moment(history.end)
    tree = Tree(history, moment, {}, fold=False)
    assert len(tree.nodes) - 1 == moment.stats.nodes
    assert len({(node.depth, node.column) for node in tree.nodes}) == len(tree.nodes)
    assert sum(node.solved and not node.children for node in tree.nodes) == 10
    assert sorted(jump.step for jump in tree.jumps) == history.jumps


def test_failed_subtrees_fold_until_opened_and_skipped_levels_are_marked():
    history = record(queens(6), backtracking(backjump="conflict"))
    moment = history.moment(history.jumps[-1])
    tree = Tree(history, moment, {})
    assert sum(node.skipped and node.on_path for node in tree.nodes) == moment.event.skipped
    folded = next(node for node in tree.nodes if node.folded)
    opened = Tree(history, moment, {folded.step: True})
    assert next(node for node in opened.nodes if node.step == folded.step).children
