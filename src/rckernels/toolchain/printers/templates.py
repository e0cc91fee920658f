"""Rendering a back end's templates."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from rckernels.toolchain.sources import folder

if TYPE_CHECKING:
    import jinja2


def renderer(language: str, **filters: Callable[..., Any]) -> Callable[..., str]:
    """A function from a template's name and its context to text. An undefined name is an error."""

    @cache
    def environment() -> jinja2.Environment:
        import jinja2  # a law that is in the cache is had without it

        found = jinja2.Environment(
            loader=jinja2.FileSystemLoader([folder("templates") / language, folder("templates")]),
            undefined=jinja2.StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
        )
        found.filters.update(filters)
        return found

    return lambda name, /, **context: environment().get_template(f"{name}.j2").render(**context)
