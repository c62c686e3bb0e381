import csv
import json
import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

from app.cli import main
from app.docks.compare.results import log_ticks
from app.running.comparison import Contestant, Trial, describe, parse_configuration
from puzzles import PuzzleError, loads
from puzzles.sudoku import Sudoku
from solver import Settings, Stats, Status

SMALL = "4......41......2"


def test_unfinished_runs_count_in_the_distribution_and_the_median():
    outcomes = [(Status.SOLVED, 30), (Status.GAVE_UP, 5), (Status.NO_SOLUTION, 10)]
    contestant = Contestant(Settings(), [Trial(0, how, Stats(nodes=n)) for how, n in outcomes])
    assert contestant.distribution("nodes + moves") == [(10, 1 / 3), (30, 2 / 3)]
    assert contestant.median("nodes + moves") == 30
    contestant.trials.append(Trial(0, Status.GAVE_UP, Stats(steps=1)))
    assert contestant.median("nodes + moves") is None


def test_a_row_keeps_nodes_and_moves_apart():
    solved = Trial(0, Status.SOLVED, Stats(nodes=8, steps=1200, seconds=2))
    local = Contestant(Settings("min-conflicts"), [solved])
    assert local.cells() == ("Min-conflicts", "1 of 1", "8", "1,200", "2.0 s")
    local.trials.append(Trial(1, Status.GAVE_UP, Stats(steps=5)))
    assert local.cells()[1:] == ("1 of 2", "gave up", "gave up", "gave up")


def test_configurations_are_read_and_written_alike():
    assert describe(parse_configuration("backtracking, inference=fc backjump=none")) == (
        "backtracking inference=fc"
    )
    for text in ("", "magic", "auto inference=fc", "backtracking inference", "tabu steps=many"):
        with pytest.raises(PuzzleError, match="in the configuration"):
            parse_configuration(text)


def test_the_command(capsys, tmp_path):
    configurations = ["--config", "backtracking backjump=conflict", "--config", "min-conflicts"]
    words = ["compare", "--text", SMALL, *configurations, "--seeds", "3", "--timeout", "60"]
    assert main([*words, "--json", "--csv", str(tmp_path / "runs.csv")]) == 0
    first, second = map(json.loads, capsys.readouterr().out.splitlines())
    assert (first["finished"], first["median_steps"]) == (3, 62)
    assert [run["seed"] for run in second["runs"]] == [0, 1, 2]
    rows = list(csv.DictReader((tmp_path / "runs.csv").read_text().splitlines()))
    assert [row["nodes"] for row in rows[:3]] == ["62"] * 3
    assert main(words) == 0
    heading, jumping, local = (re.split("  +", r) for r in capsys.readouterr().out.splitlines())
    assert heading == ["Configuration", "Finished", "Median nodes", "Median moves", "Median time"]
    assert jumping[:4] == ["Backtracking + CBJ", "3 of 3", "62", "-"]
    assert local[0] == "Min-conflicts"


def test_the_dock_runs_sorts_and_exports(window, open_puzzle, until, script, tmp_path):
    open_puzzle(loads(SMALL).puzzles[0], Settings("backtracking", {"backjump": "graph"}))
    panel = window.docks.panel("Compare")
    panel.solve_actions()[0].trigger()
    panel.add.click()
    panel.seeds.setValue(2)
    panel.timeout.setValue(60)
    panel.start.click()
    until(lambda: panel.start.text() == "Start")
    assert [len(each.trials) for each in panel.contestants] == [2] * 8
    panel.table.sortByColumn(2, Qt.SortOrder.AscendingOrder)
    model = panel.table.model()
    steps = [model.index(row, 2).data(Qt.ItemDataRole.UserRole) for row in range(8)]
    assert (steps, model.index(0, 0).data()) == (sorted(steps), "Auto")
    key = {text.text: sample.item.opts for sample, text in panel.plot.legend.items}
    assert set(key) == {model.index(row, 0).data() for row in range(8)}
    assert "Backtracking + FC + CBJ + MRV" in key
    assert len({(o["symbol"], tuple(o["pen"].dashPattern())) for o in key.values()}) == 8
    script.paths = [tmp_path / "runs.csv", tmp_path / "runs.png"]
    panel.export.click()
    panel.export.click()
    assert len((tmp_path / "runs.csv").read_text().splitlines()) == 17
    assert QImage(str(tmp_path / "runs.png")).width() > 500


def test_cancelling_leaves_out_the_run_that_was_cut(window, open_puzzle, until):
    open_puzzle(Sudoku(box_height=5, box_width=5))
    panel = window.docks.panel("Compare")
    panel.bring_forward()
    panel.timeout.setValue(3600)
    panel.start.click()
    panel.start.click()
    until(lambda: panel.start.text() == "Start")
    assert not any(each.trials for each in panel.contestants)


def test_the_plot_has_few_ticks_in_plain_numbers():
    assert [text for _, text in log_ticks(3, 90)][:5] == ["1", "2", "5", "10", "20"]
    assert [text for _, text in log_ticks(1e-4, 9)] == ["0.0001", "0.001", "0.01", "0.1", "1", "10"]


def test_adding_a_configuration_selects_it_even_if_it_was_there(window, open_puzzle):
    open_puzzle(loads("queens 4").puzzles[0])
    panel = window.docks.panel("Compare")
    panel.bring_forward()
    count = len(panel.contestants)
    panel.add.click()
    assert len(panel.contestants) == count
    panel.remove.click()
    assert len(panel.contestants) == count - 1
    panel.add.click()
    assert panel.table.currentIndex().row() == count - 1
