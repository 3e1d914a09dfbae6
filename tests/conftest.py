import os
import shutil
import sys
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

SHARED = Path(__file__).resolve().parents[2] / "shared"


@pytest.fixture(scope="session")
def shared():
    """The reference material beside the checkout: manuals, vocabularies, real exports and test suites."""
    if not SHARED.is_dir():
        (pytest.fail if os.environ.get("UNILOD_TEST_ALL") else pytest.skip)("needs ../shared")
    return SHARED


@pytest.fixture(scope="session")
def program():
    """Finds a program that a test compares us with, and skips the test without it."""

    def find(name):
        path = shutil.which(name, path=os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]]))
        if not path:
            (pytest.fail if os.environ.get("UNILOD_TEST_ALL") else pytest.skip)(f"needs {name}")
        return path

    return find


@pytest.fixture
def library(tmp_path):
    from tests.sites import Library

    return Library(tmp_path)
