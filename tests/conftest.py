import os
from pathlib import Path
from uuid import uuid4

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")

DATA = Path(os.environ.get("BACKJUMP_DATA") or Path(__file__).parents[2] / "shared" / "data")


@pytest.fixture(scope="session", autouse=True)
def _no_lists_of_the_user(tmp_path_factory):
    """For the fixtures of wider scope, which come before `own_words`."""
    os.environ["BACKJUMP_WORDS"] = str(tmp_path_factory.mktemp("words"))


@pytest.fixture(autouse=True)
def own_words(tmp_path_factory, monkeypatch):
    """Where this test's user keeps word lists. It is made when it is first written to."""
    folder = tmp_path_factory.getbasetemp() / f"words-{uuid4().hex}"
    monkeypatch.setenv("BACKJUMP_WORDS", str(folder))
    return folder


@pytest.fixture(scope="session")
def data():
    """The folder of public puzzles with known answers, which is kept outside the project."""
    if not DATA.is_dir():
        reason = f"the folder of real puzzles is absent: {DATA}"
        if os.environ.get("CI") == "true":
            pytest.fail(reason)
        pytest.skip(reason)
    return DATA
