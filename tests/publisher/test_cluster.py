import sys
from contextlib import ExitStack

import pytest

import unilod
from publisher import cluster, staging
from tests.loopback import free_port, running
from tests.sites import Library, book, person

distributed = pytest.importorskip("distributed")


@pytest.fixture
def scheduler():
    """A real scheduler, in this process."""
    with distributed.LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        scheduler_kwargs={"dashboard": False},
        processes=True,
    ) as started:
        yield started.scheduler_address


def worker(program, scheduler):
    options = ["--nthreads=1", "--no-nanny", "--no-dashboard", "--host=127.0.0.1", "--dashboard-address=127.0.0.1:0"]
    return running([program("dask"), "worker", scheduler, *options])


def test_the_output_is_the_same_though_a_worker_is_killed(library, scheduler, program, tmp_path, monkeypatch):
    monkeypatch.setattr(staging, "BATCH", 5)
    records = person("A1", "$aCamus$bAlbert") + "".join(book(f"B{n}", f"Title {n % 40}") for n in range(150))
    library.load(records)
    there = Library(tmp_path, "there")

    with ExitStack() as stack:
        doomed, _ = (stack.enter_context(worker(program, scheduler)) for _ in range(2))
        client = stack.enter_context(distributed.Client(scheduler, set_as_default=False))
        client.wait_for_workers(2, timeout=120)
        stage, staged = staging._stage, []

        def stage_and_kill(run, prepared):
            staged.append(stage(run, prepared))
            if len(staged) == 8:
                doomed.kill()

        monkeypatch.setattr(staging, "_stage", stage_and_kill)
        there.load(records, scheduler=scheduler)
        assert len(client.nthreads()) == 1
        assert there.dump() == library.dump()

        for module, message in [
            ("cluster", "worker that has joined runs other"),
            ("derivation", "worker at .* runs other"),
        ]:
            client.run(exec, f"import publisher.{module}; publisher.{module}.code_digest = bytes")
            with pytest.raises(unilod.UnilodError, match=message):
                there.load(book("C1", "More"), scheduler=scheduler)


def test_a_scheduler_with_no_workers_is_not_waited_for_for_ever(library, scheduler, monkeypatch):
    monkeypatch.setattr(cluster, "WORKERLESS_SECONDS", 0.1)
    with pytest.raises(unilod.UnilodError, match="has no workers"):
        library.load(book("B1", "First"), scheduler=scheduler)


@pytest.mark.parametrize("address", ["tcp://127.0.0.1:{}", "nonsense://127.0.0.1:{}"])
def test_a_scheduler_that_does_not_answer_is_named(library, monkeypatch, address):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.2)
    with pytest.raises(unilod.UnilodError, match="No Dask scheduler answers"):
        library.load(book("B1", "First"), scheduler=address.format(free_port()))
    assert not library.path.exists()


def test_the_missing_extra_is_named(library, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(unilod.UnilodError, match=r"\[cluster\]"):
        library.load(book("B1", "First"), scheduler=f"tcp://127.0.0.1:{free_port()}")
