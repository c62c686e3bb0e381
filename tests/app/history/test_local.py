import pytest

from app.documents.examples import example_groups
from app.history.moment import Role
from app.history.narration import narrate
from app.history.record import History, Recorder
from puzzles.kinds import kind_of
from puzzles.queens import Queens
from solver import Monitor, Status
from solver.local.catalogue import LOCAL_ALGORITHMS
from solver.local.events import Building, Move, Position
from solver.local.walk import SNAPSHOT_EVERY
from tests.solver.local.replay import broken, local

EXAMPLES = {
    example.title: example
    for group in example_groups()
    for example in group.examples
    if group.title in ("Local search", "N-queens")
}


def record(puzzle, settings):
    """The answer, and every moment. Chunks are cut at odd places."""
    recorder, histories = Recorder(monitor := Monitor()), []
    note = monitor.listener

    def listen(event):
        note(event)
        if len(recorder.events) == 37:
            histories[0].add(recorder.cut(monitor.stats))

    monitor.listener = listen
    answer = kind_of(puzzle).solve(
        puzzle,
        settings,
        monitor,
        lambda encoding: histories.append(History(encoding.model, settings)),
    )
    [history] = histories
    if recorder.events:
        history.add(recorder.cut(answer.stats))
    return answer, [history.moment(step) for step in range(1, history.end + 1)]


def run_example(title):
    contents = EXAMPLES[title].load()
    return record(contents.puzzles[0], contents.settings)


@pytest.mark.parametrize("algorithm", LOCAL_ALGORITHMS, ids=lambda each: each.name)
def test_every_step_has_a_sentence_and_marks_its_conflicts(algorithm):
    extra = {"restart-after": 6, "random-step-chance": 0.2, "population": 4}
    extra = {each.name: extra[each.name] for each in algorithm.options if each.name in extra}
    answer, moments = record(Queens(size=3), local(algorithm.name, max_steps=50, **extra))
    assert [moment.stats.steps for moment in moments] == [*range(51), 50]
    for moment in moments:
        assert narrate(moment).endswith(".")
        conflicted = set().union(*broken(moment.model, moment.assignment))
        marked = {row for row in range(3) if moment.role(row) is Role.CONFLICT}
        assert marked == conflicted - {getattr(moment.event, "variable", None)}
    assert tuple(moments[-1].assignment) == answer.closest
    assert narrate(moments[-1]).startswith("Give up. The best assignment")


def test_what_stands_stays_bounded_in_a_long_run():
    _, moments = record(Queens(size=3), local("gsat", max_steps=1000))
    assert max(len(list(moment.standing())) for moment in moments) == SNAPSHOT_EVERY
    assert all(len(broken(m.model, m.assignment)) == m.event.h for m in moments)


def test_a_large_start_is_seen_as_it_is_built():
    _, moments = record(Queens(size=6000), local("min-conflicts"))
    building = [moment for moment in moments if isinstance(moment.event, Building)]
    start = moments[len(building)].assignment
    assert building[25].assignment == start[:3000] + [-1] * 3000
    assert building[25].stats.nodes == 3000
    assert narrate(building[25]) == "Building the start: 3,000 of 6,000 variables have a value."


def test_the_delivery_robot_under_gsat():
    answer, (start, first, *_) = run_example("GSAT")
    assert (start.model.values_of(start.assignment), start.event.h) == ((2, 2, 3, 2, 1), 3)
    assert (
        narrate(first) == "Change B from 2 to 4, the best neighbour allowed; h falls from 3 to 1."
    )
    assert answer.status is Status.SOLVED


def test_the_gallery_shows_every_family_and_each_entry_does_as_it_says():
    shown = {each.solver.algorithm: title for title, each in reversed(EXAMPLES.items())}
    assert shown.keys() >= {algorithm.name for algorithm in LOCAL_ALGORITHMS}
    assert [run_example(f"{n} queens")[0].stats.nodes for n in (6, 8)] == [812, 1724]
    assert "local minimum" in run_example("A local minimum")[0].reason
    assert len(run_example("Local search with preferences")[0].details["improvements"]) > 2
    for title in ("Tabu search", "Simulated annealing"):
        events = [moment.event for moment in run_example(title)[1]]
        assert any(isinstance(event, Move) and event.change > 0 for event in events)
    for title in EXAMPLES.keys() - {"A local minimum"}:
        if "queens" not in title:
            answer, moments = run_example(title)
            assert answer.status is Status.SOLVED
            assert 5 < sum(isinstance(moment.event, Position) for moment in moments) < 300
            assert all(map(narrate, moments))
