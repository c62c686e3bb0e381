"""The exit statuses and the JSON of the released commands. Keys may be added, and nothing else."""

import json

import pytest

from app.cli import main

STATS = {"nodes", "checks", "backtracks", "backjumps", "prunings", "steps", "seconds"}
ALWAYS = {"status", "count", "complete", "solutions", "stats"}
TRIANGLE = "A B\nB C\nA C"


@pytest.fixture
def run(capsys):
    def run(*words):
        status = main([str(word) for word in words])
        return status, [json.loads(line) for line in capsys.readouterr().out.splitlines()]

    return run


@pytest.mark.parametrize(
    ("words", "status", "verdict", "keys"),
    [
        (["queens 4"], 0, "solved", set()),
        (["queens 3"], 1, "no-solution", set()),
        (["queens 6", "--algorithm", "arc-consistency"], 3, "gave-up", {"reason"}),
        (
            ["queens 3", "--algorithm", "min-conflicts", "--max-steps", "9"],
            3,
            "gave-up",
            {"reason", "closest", "conflicts"},
        ),
        (["A in 1..3\nmaximize A"], 0, "solved", {"objective", "optimal", "improvements"}),
        (
            [TRIANGLE, "--colours", "min"],
            0,
            "solved",
            {"colours", "optimal", "lower_bound", "clique"},
        ),
        ([TRIANGLE, "--colors", "2"], 1, "no-solution", {"reason", "lower_bound", "clique"}),
    ],
)
def test_statuses_and_keys_of_solve(run, words, status, verdict, keys):
    got, (record,) = run("solve", "--json", "--text", *words)
    assert (got, record["status"]) == (status, verdict)
    assert record.keys() >= ALWAYS | keys
    assert record["stats"].keys() >= STATS


@pytest.mark.parametrize(
    ("text", "solution"),
    [
        ("1234341221434...", "1234341221434321"),
        ("CAT\nA#O\nBOW", ["CAT", "A#O", "BOW"]),
        ("queens 4", [1, 3, 0, 2]),
        ("I + BB = ILL", {"I": 1, "B": 9, "L": 0}),
        ("A, B in 1..2\nA < B", {"A": 1, "B": 2}),
        (TRIANGLE, {"A": 0, "B": 1, "C": 2}),
    ],
)
def test_the_form_of_each_kind_of_solution(run, text, solution):
    _, (record,) = run("solve", "--json", "--algorithm", "backtracking", "--text", text)
    assert record["solutions"] == [solution]


@pytest.mark.parametrize(
    ("raised", "status"),
    [(MemoryError, 3), (RuntimeError, 70), (KeyboardInterrupt, 130), (BrokenPipeError, 141)],
)
def test_statuses_of_failures(run, monkeypatch, raised, status):
    def fail(*arguments):
        raise raised

    monkeypatch.setattr("app.cli.solve.read_input", fail)
    monkeypatch.setattr("sys.excepthook", lambda *error: None)
    assert run("solve", "--text", "queens 4") == (status, [])


def test_bad_input_is_status_2(run, tmp_path):
    assert run("solve", tmp_path / "absent.txt") == (2, [])


def test_keys_of_compare(run, tmp_path):
    words = ["--config", "backtracking inference=fc", "--seeds", "1", "--csv", tmp_path / "a.csv"]
    status, (record,) = run("compare", "--text", "queens 4", "--json", *words)
    assert (status, record["configuration"]) == (0, "backtracking inference=fc")
    assert record.keys() >= {"finished", "median_steps", "median_seconds", "runs"}
    assert record["runs"][0].keys() >= {"seed", "status", "stats"}
    header = "configuration,seed,status,nodes,checks,backtracks,backjumps,prunings,steps,seconds"
    assert (tmp_path / "a.csv").read_text().startswith(header)


def test_keys_of_a_trace(run, tmp_path):
    dead_end = {"variable", "target", "target_depth", "conflict", "learnt"}
    expected = {
        "try": {"variable", "value", "node"},
        "reject": {"variable", "value", "constraint", "culprits"},
        "prune": {"constraint", "removed", "source"},
        "wipe-out": {"variable", "constraint"},
        "backtrack": dead_end,
        "backjump": dead_end,
        "solution": {"assignment", "number", "objective"},
    }
    trace, seen = tmp_path / "trace.jsonl", {}
    for inference in ("none", "fc"):
        options = ["--inference", inference, "--backjump", "conflict", "--trace", trace]
        run("solve", "--text", "queens 8", "--json", *options)
        seen |= {each["event"]: each for each in map(json.loads, trace.read_text().splitlines())}
    for event, keys in expected.items():
        assert seen[event].keys() >= {"puzzle", "depth", *keys}
