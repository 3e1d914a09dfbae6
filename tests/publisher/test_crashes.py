"""A load that is killed, or runs out of space, leaves one whole release and needs no repair."""

import os
import random
import shutil
import subprocess
import sys
import time

import pytest

import unilod
from tests.sites import Library, book

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs POSIX signals and limits")

KILLS = int(os.environ.get("UNILOD_KILLS", "6"))

# It says when its imports are done, so that the kills fall in the load itself.
LOADER = """
import resource, signal, sys, unilod, publisher.updates, publisher.store, publisher.dumps
from unilod.cli import main
if limit := int(sys.argv.pop()):
    signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
    resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit))
print(flush=True)
main()
"""


@pytest.fixture(scope="module")
def states(tmp_path_factory):
    folder = tmp_path_factory.mktemp("crashes")
    old, new = Library(folder, "old"), Library(folder, "new")
    old.load("".join(book(f"B{n}", f"Title {n}") for n in range(400)))
    delta = old.file("".join(book(f"B{n}", f"Other title {n // 2}") for n in range(385, 800)))
    shutil.copytree(old.path, new.path)
    with start(new, delta) as loader:
        began = time.monotonic()
        assert loader.wait() == 0
    return old, new, delta, time.monotonic() - began


def start(library, delta, size_limit=0):
    command = [sys.executable, "-c", LOADER, "load", library.path, delta, str(size_limit)]
    loader = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    loader.stdout.readline()
    return loader


def assert_whole_and_usable(library, old, new, delta):
    dump = library.dump()
    assert dump in (old.dump(), new.dump())
    assert len(library.store()) == dump.count("\n")
    unilod.load(library.path, delta, jobs=1)
    assert library.dump() == new.dump()
    assert len(library.store()) == len(new.store())


@pytest.mark.parametrize("seed", range(KILLS))
def test_killed_at_any_moment(states, library, seed):
    old, new, delta, duration = states
    shutil.copytree(old.path, library.path)
    with start(library, delta) as loader:
        time.sleep(duration * (seed + random.Random(seed).random()) / KILLS)
        loader.kill()
    assert_whole_and_usable(library, old, new, delta)


@pytest.mark.parametrize("size_limit", [20_000, 1_000_000])
def test_out_of_space(states, library, size_limit):
    old, new, delta, _ = states
    shutil.copytree(old.path, library.path)
    with start(library, delta, size_limit) as loader:
        message = loader.stderr.read()
    assert (loader.returncode, message.count("\n")) == (2, 1), message
    assert library.dump() == old.dump()
    assert_whole_and_usable(library, old, new, delta)
