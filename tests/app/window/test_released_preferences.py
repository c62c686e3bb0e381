"""Preferences as a release saved them. Never remake the file."""

import shutil
from pathlib import Path

import pytest
from PySide6.QtCore import QSettings

from tests.app.window.test_watching import PUZZLE

SAVED = Path(__file__).parents[2] / "released" / "preferences-2a3fff2.ini"


@pytest.fixture
def preferences(tmp_path):
    return QSettings(str(shutil.copy(SAVED, tmp_path)), QSettings.Format.IniFormat)


def test_newer_docks_join_an_older_layout_as_tabs(window, open_puzzle):
    open_puzzle(PUZZLE)
    docks = {panel.title: dock for panel, dock in window.docks.docks.items()}
    for new, old in (
        ("Pseudocode", "Algorithm"),
        ("Steps", "Search tree"),
        ("Why this choice?", "Domains"),
    ):
        assert docks[new] in window.tabifiedDockWidgets(docks[old])
        assert not docks[old].visibleRegion().isEmpty()
