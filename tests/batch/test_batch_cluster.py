"""A real scheduler and real worker processes, on loopback."""

import json
import socket
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from minimax import score

import draftgame as dg
from draftgame.batch import scheduler
from draftgame.batch.cluster import _combined, analyze_on_cluster
from draftgame.batch.families import generate_rows

distributed = pytest.importorskip("distributed")

# Each prints its address once it is up. Dask always opens an HTTP port, so that is on loopback too.
SCHEDULER = """
import asyncio, distributed
async def main():
    async with distributed.Scheduler(
        host="127.0.0.1", port=0, dashboard=False, dashboard_address="127.0.0.1:0"
    ) as scheduler:
        print(scheduler.address, flush=True)
        await scheduler.finished()
asyncio.run(main())
"""
WORKER = """
import asyncio, sys, distributed
async def main():
    async with distributed.Worker(
        sys.argv[1], host="127.0.0.1", nthreads=1, dashboard=False,
        dashboard_address="127.0.0.1:0", local_directory=sys.argv[2],
    ) as worker:
        print(worker.address, flush=True)
        await worker.finished()
asyncio.run(main())
"""
HARD = dg.Draft(generate_rows("dense", 60, 14, 0))


class Loopback:
    def __init__(self, folder):
        self.folder, self.processes = folder, {}
        self.address = self._start(SCHEDULER)

    def add_worker(self, prelude=""):
        return self._start(prelude + WORKER, self.address, self.folder)

    def busy(self):
        """The workers that are running a task now."""
        with distributed.Client(self.address, set_as_default=False) as client:
            counts = client.run(lambda dask_worker: len(dask_worker.active_threads))
        return [worker for worker, count in counts.items() if count]

    def kill(self, address):
        with self.processes.pop(address) as process:
            process.kill()

    def close(self):
        for address in list(self.processes):
            self.kill(address)

    def _start(self, program, *arguments):
        command = [sys.executable, "-c", program, *arguments]
        process = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        address = process.stdout.readline().decode().strip()
        self.processes[address] = process
        assert address.startswith("tcp://127.0.0.1:")
        return address


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    cluster = Loopback(tmp_path_factory.mktemp("dask"))
    yield cluster
    cluster.close()


@pytest.fixture
def cluster(running):
    """The scheduler, with two workers."""
    while len(running.processes) < 3:
        running.add_worker()
    return running


def test_every_result_arrives_once_when_a_worker_is_killed_mid_run(shell, cluster):
    pools = shell.drafts(300, hard=[100, 200])
    flags = ["--output", "out.jsonl", "--scheduler", cluster.address, "--time", 1.5]
    process = shell.start("batch", "in.jsonl", *flags)
    shell.until(lambda: len(shell.records()) >= 50)
    cluster.kill(shell.until(cluster.busy)[0])
    assert len(shell.records()) < 300
    _, err = process.communicate(timeout=120)
    assert process.returncode == 0
    assert err.startswith(b"300 records: 298 proven, 2 unproven.")
    assert shell.numbers() == list(range(1, 301))
    proven = [record["score"] for record in shell.records() if record["proven"]]
    assert proven == [score(rows) for rows in pools if len(rows) == 4]


@pytest.mark.parametrize(
    "rules",
    [{}, {"order": "xB A B B A"}, {"commit": True, "minimize": True}, {"order": "A", "taken": [0]}],
)
def test_a_cluster_ranks_as_one_machine_does(cluster, rules):
    draft = dg.Draft(generate_rows("dense", 7, 2, 0, largest=5), **rules)
    assert analyze_on_cluster(draft, cluster.address).picks == dg.analyze(draft).picks


@pytest.mark.parametrize(
    ("prelude", "found"),
    [
        ("import sys; sys.modules['draftgame'] = None", "has no draftgame"),
        ("import draftgame; draftgame.__version__ = '0.0.1'", "has draftgame 0.0.1"),
    ],
)
def test_a_worker_without_this_draftgame_is_named_at_once(shell, cluster, prelude, found):
    shell.drafts(3)
    worker = cluster.add_worker(prelude)
    try:
        done = shell.run("batch", "in.jsonl", "--scheduler", cluster.address)
        with pytest.raises(dg.InputError, match=found):
            analyze_on_cluster(HARD, cluster.address)
    finally:
        cluster.kill(worker)
    assert (done.status, done.out) == (2, "")
    assert f"'{worker}' {found}; install {dg.__version__}" in done.err


def test_the_analyze_command_uses_the_cluster(shell, cluster):
    pool = Path(__file__).parents[2] / "examples" / "pools" / "three-tasks.csv"
    ranking = json.loads(shell.run("analyze", pool, "--scheduler", cluster.address, "--json").out)
    assert [pick["score"] for pick in ranking["picks"]] == [2, 1, 1, 1, 1, -2]


def test_a_time_limit_gives_every_pick_with_bounds(cluster):
    ranking = analyze_on_cluster(HARD, cluster.address, time_limit=0.6)
    assert sorted(pick.agent for pick in ranking) == sorted(HARD.free)
    assert ranking.nodes > 0
    assert not ranking.proven
    assert all(pick.lower <= pick.score <= pick.upper for pick in ranking)


def test_an_analysis_uses_every_worker_outlives_one_and_frees_the_rest(shell, cluster):
    stop, seen = threading.Event(), {}

    def progress(ranking):
        if not seen and ranking.nodes and len(busy := cluster.busy()) == 2:
            cluster.kill(busy[0])
            seen["nodes"] = set()
        elif seen:
            seen["nodes"].add(ranking.nodes)
            if len(seen["nodes"]) > 2:
                stop.set()

    ranking = analyze_on_cluster(HARD, cluster.address, time_limit=90, progress=progress, stop=stop)
    assert stop.is_set()
    assert len(ranking) == 60
    shell.until(lambda: not cluster.busy())


def test_ctrl_c_keeps_the_ranking_so_far(cluster):
    def interrupt(_):
        raise KeyboardInterrupt

    with pytest.raises(dg.Interrupted) as caught:
        analyze_on_cluster(HARD, cluster.address, progress=interrupt)
    assert len(caught.value.result) == 60


def test_two_reports_of_a_pick_keep_the_tighter_bounds():
    def pick(score, lower, upper):
        return dg.PickValue(agent="X", score=score, proven=False, lower=lower, upper=upper)

    assert _combined(pick(1, 0, 5), pick(8, -3, 9)) == pick(5, 0, 5)
    assert _combined(pick(1, 0, 5), pick(3, 2, 9)) == pick(3, 2, 5)
    assert _combined(pick(1, 0, 5), pick(8, None, None)) == pick(1, 0, 5)


def test_workers_of_another_version_are_refused(shell, cluster, monkeypatch):
    shell.drafts(3)
    monkeypatch.setattr(scheduler, "__version__", "0.0.0")
    assert "install 0.0.0" in shell.refusal("batch", "in.jsonl", "--scheduler", cluster.address)


def test_a_scheduler_without_workers_and_then_a_lost_one(shell, tmp_path):
    empty = Loopback(tmp_path)
    try:
        with pytest.raises(dg.InputError, match="no workers"):
            analyze_on_cluster(HARD, empty.address, time_limit=0.1)
        shell.drafts(3)
        process = shell.start("batch", "in.jsonl", "--scheduler", empty.address)
        assert b"waiting for some" in process.stderr.readline()
    finally:
        empty.close()
    _, err = process.communicate(timeout=60)
    assert process.returncode == 2
    assert err.startswith(b"error: lost the scheduler")
    assert err.count(b"\n") == 1


def test_an_address_with_no_scheduler_is_refused(shell, monkeypatch):
    shell.drafts(1)
    monkeypatch.setattr(scheduler, "CONNECT_SECONDS", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{reserved.getsockname()[1]}"
        assert "cannot reach" in shell.refusal("batch", "in.jsonl", "--scheduler", address)
    assert "empty" in shell.refusal("batch", "in.jsonl", "--scheduler", " ")


def test_without_dask_the_message_says_how_to_get_it(shell, monkeypatch):
    shell.drafts(1)
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "pip install" in shell.refusal("batch", "in.jsonl", "--scheduler", " ")
