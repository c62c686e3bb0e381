"""Every reader, given damaged files: each ends in a puzzle or in a clear error."""

import json
from contextlib import suppress
from pathlib import Path
from random import Random

import pytest

from puzzles import PuzzleError, load, save, solve_puzzle
from puzzles.files.loading import read_source
from puzzles.files.source import Source
from puzzles.kinds import KIND_NAMES, kind_of
from solver import Settings

SAMPLES = sorted((Path(__file__).parents[1] / "samples").glob("*.backjump"))
REAL_FILES = [
    "sudoku/formats/easy.opensudoku",
    "sudoku/formats/swadge_puz_000.sdk",
    "crossword/puz/nyt_rebus_with_notes_and_shape.puz",
    "crossword/ipuz/3x5-cryptic.ipuz",
    "crossword/ipuz/11x11-barred.ipuz",
    "maps/dimacs/myciel3.col",
    "maps/geo/world-atlas_countries-110m.topo.json",
]
SPLINTERS = [
    b"\0",
    b"\xff",
    b"\n",
    b",",
    b'"',
    b"-1",
    b"9" * 30,
    b"[",
    b"(",
    b"{}",
    b"\xef\xbb\xbf",
]
ODD_VALUES = [None, True, -1, 0, 10**30, 1.5, 1e308, "", "é", [], [[]], [None], {}, {"": 0}]


def damage_bytes(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, size = rng.randrange(len(data) + 1), rng.choice([0, 1, 1, 2, 10, len(data)])
        put = rng.choice([b"", rng.choice(SPLINTERS), rng.randbytes(1), data[at : at + size] * 2])
        data = data[:at] + put + data[at + size :]
    return data


def damage_value(value, rng):
    """Well-formed JSON with one wrong value in it gets past the parser, and further in."""
    if not value or not isinstance(value, list | dict) or rng.random() < 0.08:
        return rng.choice(ODD_VALUES)
    key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    if isinstance(value, dict) and "puzzles" in value and rng.random() < 0.9:
        key = "puzzles"
    if rng.random() < 0.08:
        del value[key]
    else:
        value[key] = damage_value(value[key], rng)
    return value


def assert_survives(data, name, rounds, tmp_path):
    rng = Random(name)
    for _ in range(rounds):
        damaged = damage_bytes(data, rng)
        if data.lstrip().startswith(b"{") and rng.random() < 0.7:
            damaged = json.dumps(damage_value(json.loads(data), rng)).encode()
        try:
            puzzle = read_source(Source(damaged, name)).puzzles[0]
        except PuzzleError as error:
            message = error.cause
        else:
            save(tmp_path / "again.backjump", [puzzle])
            assert load(tmp_path / "again.backjump").puzzles == (puzzle,)
            with suppress(PuzzleError):
                solve_puzzle(puzzle, Settings(timeout=0.01))
            continue
        assert 0 < len(message) < 500


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_each_kind_in_each_format_that_it_writes(sample, tmp_path):
    assert_survives(sample.read_bytes(), sample.name, 200, tmp_path)
    puzzles = load(sample).puzzles
    for writer in kind_of(puzzles[0]).writers:
        with suppress(PuzzleError):
            assert_survives(writer.write(puzzles), f"a{writer.suffixes[0]}", 80, tmp_path)


@pytest.mark.parametrize("name", REAL_FILES)
def test_real_files(name, data, tmp_path):
    content = (data / name).read_bytes()
    assert_survives(content, Path(name).name, 60 if len(content) < 50_000 else 12, tmp_path)


@pytest.mark.parametrize("kind", [None, *KIND_NAMES])
@pytest.mark.parametrize(
    "text",
    [
        "[" * 200_000,
        '{"format": "backjump", "version": 1, "x": ' + "[" * 200_000,
        '{"type": "Topology", "objects": ' + '{"a":' * 100_000,
        '{"kind": ["http://ipuz.org/crossword#1"], "puzzle": ' + "[" * 200_000,
        "<opensudoku>" + "<a>" * 100_000,
        "A in 1..2\n" + "(" * 50_000 + "A" + ")" * 50_000 + " == 1",
        "A = " + "(" * 50_000 + "B" + ")" * 50_000,
        "A in 1.." + "9" * 6000,
        "queens " + "9" * 6000,
        "p edge 99999999999 1\ne 1 2",
        "-" * 300_000 + "x",
    ],
    ids=lambda text: text[:16],
)
def test_absurd_nesting_and_sizes_are_refused(text, kind):
    # Forced to be another kind, such text can be a fair puzzle: two words are a map's one border.
    with pytest.raises(PuzzleError) if kind is None else suppress(PuzzleError):
        solve_puzzle(read_source(Source(text), kind).puzzles[0], Settings(timeout=1))
